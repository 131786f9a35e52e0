// For the tests: commands that paste and move grids in a player's name, a creature, and a log of updates.
import { Blueprint, defineMod } from "hewn";

export default defineMod((mod) => {
  const command = (name: string, run: (...numbers: number[]) => unknown): void =>
    mod.command(name, { help: "", run: ({ args }) => void run(...args.map(Number)) });
  const wall = new Blueprint(1).fill(0, 0, 0, 3, 0, 0, "base:brick");
  command("stamp", (x, y, z) => mod.world.build(wall, { x, y, z }));
  command("lift", (x, y, z) => mod.world.lift([{ x, y, z }]));
  command("sail", (grid, x) => mod.world.grids[grid].moveTo({ x: x + 0.5 }));
  command("land", (grid) => mod.world.grids[grid].setDown());

  mod.model("hen", 1, () => new Blueprint().fill(0, 0, 0, 3, 3, 3, "#fff"));
  mod.template("hen", { model: "hen", body: { width: 0.5, height: 0.5 } }).action(":use", ({ echo }) => echo("Cluck."));

  // The shortest delay of a block counts, so this one changes nothing.
  for (const id of ["base:water", "base:lava", "base:sand", "elements:fire"]) {
    mod.behavior(id, { delay: 60, update: () => void console.log("update") });
  }
});
