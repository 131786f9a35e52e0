import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { zipSync } from "fflate";
import { Blueprint } from "hewn";
import { beep, blockFont, QUAD_OBJ, tga, tile } from "../../support/media.ts";
import { modsWith, modText, simulate, testWorld } from "../../support/simulation.ts";
import { openStack } from "../../support/stack.ts";

const [RED, GREEN, BLUE] = [[255, 0, 0], [0, 255, 0], [0, 0, 255]];

function facesOf({ blocks, images }, id) {
  return blocks.find((block) => block.id === id).textures.map((index) => [...images[index].data.subarray(0, 3)]);
}

Deno.test("a texture pack is a mod that shadows others' files, and a later one wins", async () => {
  const plain = simulate().content;
  const { content, logs } = simulate({
    mods: await modsWith({
      "m/mod.ts": modText(
        `mod.block("a", { texture: "art/a.png" }); mod.block("b", {}); mod.block("c", { texture: "c.png" });`,
      ),
      "m/art/a.png": tile(RED),
      "m/c.png": tile(RED),
      "m/blocks/b.tga": tga(GREEN),
      "early/overrides/base/blocks/stone.png": tile(GREEN),
      "early/overrides/base/blocks/grass_top.png": tile(RED, 512),
      "early/overrides/base/blocks/dirt.png": tile(RED, 16, 32),
      "early/overrides/base/blocks/sandd.png": tile(RED),
      "early/overrides/bsae/blocks/sand.png": tile(RED),
      "early/overrides/m/c.png": "no picture",
      "late.zip": zipSync({
        "late-main/overrides/base/blocks/stone.tga": tga(BLUE),
        "late-main/overrides/m/art/a.png": tile(BLUE),
      }),
    }),
  });
  assertEquals(["base:stone", "m:a", "m:b", "m:c"].map((id) => facesOf(content, id)[1]), [BLUE, BLUE, GREEN, RED]);
  assertEquals(facesOf(content, "base:grass"), [RED, ...facesOf(plain, "base:grass").slice(1)]);
  assertEquals(facesOf(content, "base:dirt"), facesOf(plain, "base:dirt"));
  for (
    const text of [
      "dirt.png is 16 by 32",
      `Did you mean "blocks/sand.png"`,
      "cannot read c.png in",
      `Did you mean "base"`,
      "early/overrides/m",
    ]
  ) {
    assertStringIncludes(logs.join("\n"), text);
  }
});

Deno.test("a mod loads its files by kind, and tells a missing one from a bad one", async () => {
  const world = await testWorld(
    `const { assets } = mod, heard = [];
    assets.on("loaded", ({ path }) => heard.push(path));
    assets.load("json", "a.json").list.push(2);
    const fails = (path) => { try { assets.load("image", path); } catch (error) { return error.name + ": " + error.message; } };
    mod.model("quad", 1, "quad.obj", { extent: 3, material: "glow.j3m" });
    mod.template("sign", { model: "quad", font: "font/a.fnt" });
    mod.command("report", { run: ({ reply, player }) => {
      mod.playSound("beep.wav", { at: { x: 0, y: 0, z: 0 } });
      mod.playSound("./beep.wav", { at: { x: 900, y: 0, z: 0 } });
      const { extent, hasMesh, voxels } = mod.getTemplate("sign").createAt(0, 0, 0).blueprint;
      reply(JSON.stringify([assets.load("json", "a.json"), heard[0], extent, hasMesh, voxels[0].glow, assets.load("mesh", "quad.obj").parts[0].material.color]));
      reply(fails("b.pgn") + "\\n" + fails("b.png") + "\\n" + fails("../other.png"));
    } });`,
    {
      "m/a.json": `{ "list": [1], } // fine`,
      "m/b.png": "no picture",
      "m/beep.wav": beep(),
      "m/quad.obj": QUAD_OBJ,
      "m/quad.mtl": "newmtl a\nKd 0 1 0\n",
      "m/glow.j3m":
        "Material Glow : Common/MatDefs/Light/Lighting.j3md {\nMaterialParameters {\nGlowColor : 1 1 0 1\n}\n}\n",
      "m/font/a.fnt": blockFont("a.tga"),
      "m/font/a.tga": tga(RED),
      "other.png": tile(RED),
    },
  );
  const ada = world.join("Ada"), [values, typo, bad, outside] = world.command("report").output;
  assertEquals([JSON.parse(values), ada.sounds], [[{ list: [1] }, "a.json", 3, true, true, [0, 1, 0, 1]], [
    "m/beep.wav",
  ]]);
  assert(/^AssetNotFound: cannot find b.pgn in \S+m\. Did you mean "b.png"\?$/.test(typo), typo);
  assert(/^AssetLoadFailed: cannot read b.png in \S+m: /.test(bad), bad);
  assertStringIncludes(outside, "AssetNotFound");
  await assertRejects(() => testWorld(`mod.model("a", 1, "a.blend");`, { "m/a.blend": "BLENDER-v300" }), Error, "glTF");
});

Deno.test("a mod's own loader, with the shared reader, reads what players drop", async () => {
  const world = await testWorld("", {
    "m/mod.ts": `import { Blueprint, ByteReader, defineMod } from "hewn";
      export default defineMod((mod) => {
        mod.assets.addLoader("blueprint", { extensions: [".COL"], load(bytes) {
          const reader = new ByteReader(bytes, "big");
          return new Blueprint().fill(0, 0, 0, 0, reader.number("u16") - 1, 0, reader.text("u8"));
        } });
        mod.on("fileDropped", ({ player, blueprint, notes }) => player.tell(blueprint.size.y + " " + notes));
      });`,
  });
  const ada = world.join("Ada", { isAdmin: true });
  ada.dropFile("a.col", Uint8Array.of(1, 2, 13, ...new TextEncoder().encode("default:brick")));
  ada.dropFile("b.col", Uint8Array.of(1, 2, 13));
  assertEquals(ada.messages.slice(-2), [
    "258 258 × default:brick → base:brick",
    "cannot read b.col: it ends early: 13 bytes wanted at byte 3 of 3",
  ]);
});

Deno.test("a model that is made in play is kept once, and for as long as an object has it", async () => {
  const mods = await modsWith({
    "m.js": modText(`const thing = mod.template("thing");
      mod.command("make", { run: ({ args, reply }) => reply(Object.assign(thing.createAt(0, 0, 0), { blueprint: new Blueprint().set(0, 0, 0, args[0]) }).id) });
      mod.command("end", { run: ({ args }) => mod.world.getObject(Number(args[0])).destroy() });`),
  });
  await using stack = await openStack({ mods });
  const ada = await stack.join("Ada"),
    made = () => stack.database.prepare("SELECT number FROM models WHERE id LIKE '#%'").all();
  const ids = [await stack.run("make #f00"), await stack.run("make #f00")];
  await stack.tick(10);
  const [{ number }] = made(), { hash } = ada.all("model").find((model) => model.number === number);
  assertEquals([made().length, stack.gateway.assets.get(hash)], [
    1,
    new Blueprint().set(0, 0, 0, "#f00").toBytes(),
  ]);

  await stack.run(`end ${ids[0]}`);
  await stack.reload(await modsWith({}));
  await stack.reload(mods);
  assertEquals(made().length, 1);
  await stack.run(`end ${ids[1]}`);
  await stack.tick();
  assertEquals([made(), ada.last("model")], [[], { type: "model", number, hash: "" }]);
  await stack.run("make #00f");
  assert(made()[0].number > number);
});
