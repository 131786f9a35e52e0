import { deepStrictEqual as equal } from "node:assert";
import { test } from "node:test";
import { openTestWorld } from "hewn/testing";

const HERE = new URL(".", import.meta.url);
const WATER = { x: 0, y: -1, z: 2 }, SAND = { x: 1, y: -1, z: 2 }, STONE = { x: 2, y: -1, z: 2 };

async function camp() {
  const world = await openTestWorld(HERE);
  for (const [{ x, y, z }, id] of [[WATER, "base:water"], [SAND, "base:sand"], [STONE, "base:stone"]] as const) {
    world.setBlock(x, y, z, id);
  }
  return { world, ada: world.join("Ada") };
}

test("each player is given firewood, a match and a bucket, once", async () => {
  const { world, ada } = await camp();
  equal(ada.player.inventory.objects.map(({ label }) => label), ["Firewood", "Match", "Bucket"]);
  ada.player.inventory.find("campfire:match")!.destroy();
  ada.leave();
  world.restart();
  equal(world.join("Ada").player.inventory.objects.length, 2);
  equal(world.join("Bob").player.inventory.objects.length, 3);
});

test("a campfire smokes only while it burns", async () => {
  const { world, ada } = await camp(), logs = world.getTemplate("campfire:firewood").createAt(2, 0, 2);
  world.wait(2);
  equal(ada.particles, []);
  logs.execute(":light");
  world.wait(1);
  equal(ada.particles, ["smoke", "sparks"]);
});

test("a match lights logs, which then glow and cannot be picked up, and a full bucket puts them out", async () => {
  const { ada } = await camp();
  const logs = ada.hold("campfire:firewood");
  ada.click(STONE);
  const glows = () => logs.blueprint.voxels.some(({ glow }) => glow);
  equal([logs.position, logs.light, glows()], [{ x: 2.5, y: 0, z: 2.5 }, [0, 0, 0], false]);

  ada.hold("campfire:match");
  ada.click(logs);
  equal([logs.locals.lit, logs.light, glows()], [true, [15, 12, 7], true]);
  ada.choose("Pick up", logs);
  equal([ada.messages.at(-1), logs.holder], ["It is too hot to touch.", undefined]);

  const bucket = ada.hold("campfire:bucket");
  ada.click(logs);
  equal(logs.locals.lit, true);
  ada.click(SAND);
  equal(ada.menu(logs), ["Douse", "Pick up", "Turn", "Destroy"]);
  ada.choose("Douse", logs);
  equal([logs.locals.lit, logs.light, glows(), bucket.label], [false, [0, 0, 0], false, "Bucket"]);
});

test("the bucket fills from water or sand, and empties only into the same", async () => {
  const { ada } = await camp();
  const bucket = ada.hold("campfire:bucket");
  const labels = [STONE, WATER, SAND, STONE, WATER, SAND, WATER, SAND].map((block) => {
    ada.click(block);
    return bucket.label.replace("Bucket", "").replace(" of ", "");
  });
  equal(labels, ["", "water", "water", "water", "", "sand", "sand", ""]);
});
