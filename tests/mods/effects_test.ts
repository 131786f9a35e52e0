import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { throws } from "node:assert";
import { BUILT_IN_FILTERS } from "../../common/shading/filter_types.ts";
import { rotate, rotationOf } from "../../common/voxel/rotation.ts";
import { EXHIBITS } from "../../mods/gallery/exhibits.ts";
import { PADS } from "../../mods/gallery/pads.ts";
import { simulate, testWorld } from "../support/simulation.ts";

const { content } = simulate(), { nodes, materials, filters } = JSON.parse(content.shaders);

Deno.test("every effect is made of nodes, every node is used, and the manual names them with their parts", () => {
  const rows = Deno.readTextFileSync(new URL("../../docs/effects.md", import.meta.url)).split("\n");
  const isListed = (id, parts) =>
    rows.some((row) =>
      row.startsWith(`| \`${id.split(":")[1]}\``) && parts.every((part) => row.includes(`\`${part}\``))
    );
  const used = Object.values(materials).flatMap((material) => Object.values(material.nodes).map(({ node }) => node));
  assertEquals(new Set(used), new Set(Object.keys(nodes)));
  for (const [id, { parameters }] of Object.entries(materials)) assert(isListed(id, Object.keys(parameters)), id);
  for (const [id, { inputs, outputs }] of Object.entries(nodes)) {
    const ports = { ...inputs, ...outputs };
    assert(isListed(id, Object.keys(ports)) && Object.values(ports).every(({ help }) => help), id);
  }
});

Deno.test("the gallery shows every material and filter, and keeps its own things out of the palette", () => {
  const shown = EXHIBITS.flatMap(({ shading }) => shading?.material ?? []);
  assertEquals(new Set(shown), new Set(["lit", ...Object.keys(materials)]));
  assertEquals(PADS.map(({ filter }) => filter).sort(), Object.keys({ ...BUILT_IN_FILTERS, ...filters }).sort());
  const listed = [...content.blocks, ...content.templates].filter(({ id, isListed }) =>
    isListed && /^(gallery|effects):/.test(id)
  );
  assertEquals(listed.map(({ id, probe }) => [id, probe]), [["effects:ball_probe", [6]], ["effects:box_probe", [
    6,
    6,
    6,
  ]]]);
});

Deno.test("a hit on a shield is kept in the object's own space, however it stands", async () => {
  const world = await testWorld(
    `mod.template("ward").action(":hit", ({ self, args }) => mod.getService("effects:shields").hit(self, args[0]));`,
    { "m/mod.json": `{ "dependencies": { "effects": "*" } }` },
  );
  const pose = { yaw: 0.7, pitch: -1.1, roll: 2.3, scale: 3 }, local = { x: 0.2, y: 0.9, z: -0.4 };
  const ward = Object.assign(world.getTemplate("m:ward").createAt(10.5, 4, -7.5), pose);
  const { x, y, z } = rotate(rotationOf(pose), local), point = { x: 10.5 + 3 * x, y: 4 + 3 * y, z: -7.5 + 3 * z };
  throws(() => ward.execute(":hit", point), /with the shading/);
  ward.shading = { material: "effects:shield", Idle: 0 };
  ward.execute(":hit", point);
  Object.values(local).forEach((value, i) => assertAlmostEquals(ward.shading.Hits[0][i], value, 1e-5));
  world.wait(3);
  assertEquals(ward.shading, { material: "effects:shield", Idle: 0 });
});

Deno.test("a reset takes back one player's settings or everyone's, but not the console's switch", async () => {
  const world = await testWorld(`mod.command("do", { run({ args: [verb, who], player }) {
    const options = who ? {} : { to: player };
    if (verb === "set") mod.shaders.setFilter("soft-bloom", { on: false, Passes: who ? 2 : 3 }, options);
    else mod.shaders.resetFilter("soft-bloom", options);
  } });`);
  const ada = world.join("Ada"),
    after = (line) => {
      ada.say(line);
      return [ada.shaders["soft-bloom"].isOn, ada.shaders["soft-bloom"].values.Passes];
    };
  world.command("filter soft-bloom on");
  assertEquals(["/do set all", "/do set", "/do reset", "/do set", "/do reset all"].map(after), [
    [false, 2],
    [false, 3],
    [false, 2],
    [false, 3],
    [true, undefined],
  ]);
});
