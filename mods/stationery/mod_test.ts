import { deepStrictEqual as equal, match, ok, throws } from "node:assert";
import { test } from "node:test";
import { openTestWorld } from "hewn/testing";

const HERE = new URL(".", import.meta.url);
const SIGN = { x: 0, y: 1, z: -2 }, WRITE = "Write on it, or sneak to dig it";

test("a sign is written in place or in its dialog, rides a grid, and outlasts a restart", async () => {
  const world = await openTestWorld(HERE), ada = world.join("Ada"), bob = world.join("Bob");
  world.setBlock(0, 1, -2, "stationery:sign");
  const seen = bob.panelOn(SIGN);
  ada.panelOn(SIGN).set(WRITE, "<script>\n東京");
  equal(seen.texts, ["<script>\n東京"]);
  ada.use(SIGN);
  ada.panels[0].click("Red");
  equal(seen.get(WRITE).style.color, "#b3261e");
  ada.panels[0].click("Done");
  equal(ada.panels.length, 0);

  world.lift([SIGN]).moveTo({ x: 2, yaw: 1 });
  world.restart();
  const aboard = { x: 0, y: 0, z: 0, grid: world.grids[0] };
  equal([seen.isOpen, bob.panelOn(aboard).texts], [false, ["<script>\n東京"]]);
  ada.use(aboard);
  ada.panels[0].set("Text", "Ahoy");
  equal(bob.panelOn(aboard).texts, ["Ahoy"]);
  aboard.grid.moveTo({ x: 30 });
  ada.press({ fly: true }, 0.2);
  equal(ada.panels, []);
});

test("on claimed land, a stranger turns a book's pages, and writes neither there nor on a sign", async () => {
  const world = await openTestWorld(HERE, ["claims"]), ada = world.join("Ada"), bob = world.join("Bob");
  ada.player.teleport(100, 0, 100);
  bob.player.teleport(101, 0, 100);
  ada.say("/claim");
  const book = world.getTemplate("stationery:book").createAt(100, 0, 102);
  world.setBlock(101, 0, 102, "stationery:wall_sign");
  ada.panelOn(book).set("Write on page 2", "Chapter one");
  const read = bob.panelOn(book);
  read.set("Write on page 2", "Bob was here");
  match(bob.messages.at(-1)!, /belongs to Ada/);
  read.click("Next ›");
  equal([book.locals.leaf, [...book.locals.pages]], [2, ["", "Chapter one"]]);
  bob.panelOn({ x: 101, y: 0, z: 102 }).set(WRITE, "Bob was here");
  equal(ada.panelOn({ x: 101, y: 0, z: 102 }).texts, [""]);
});

test("a finished book has its author, and no more fields", async () => {
  const world = await openTestWorld(HERE), ada = world.join("Ada");
  const book = world.getTemplate("stationery:book").createAt(0, 0, -2), panel = ada.panelOn(book);
  panel.set("Write on page 1", "The end");
  ada.choose("Finish", book, "Short");
  equal(book.label, "Short, by Ada");
  ok(panel.texts.includes("The end"));
  throws(() => panel.set("Write on page 1", "More"), /unknown element/);
});

test("each painter has their own brush, and a painting keeps its picture when it is carried and hung", async () => {
  const world = await openTestWorld(HERE), ada = world.join("Ada"), bob = world.join("Bob");
  const painting = world.getTemplate("stationery:painting").createAt(0, 0, -2);
  const [hers, his] = [ada, bob].map((player) => player.panelOn(painting));
  ada.hover(painting);
  hers.click("Red");
  equal([ada.panels[0].texts, bob.panels], [["Red, 1 wide"], []]);
  hers.draw("Picture", [0, 0], [0.99, 0]);
  his.draw("Picture", [0, 0.99]);
  const rows = his.get("Picture").pixels.rows;
  equal([rows[0], rows[1], rows[47]], ["4".repeat(48), "0".repeat(48), "2".padEnd(48, "0")]);

  ada.choose("Varnish", painting);
  his.draw("Picture", [0.5, 0.5]);
  ada.choose("Pick up", painting);
  equal([his.isOpen, ada.panels], [false, []]);
  world.setBlock(2, 0, 0, "base:stone");
  ada.hold(painting);
  ada.click({ x: 2, y: 0, z: 0 });
  equal(bob.panelOn(painting).get("Picture").pixels.rows, rows);
});
