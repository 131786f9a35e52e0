import { type ActionContext, type Mod, Refusal } from "hewn";
import { type Cells, middleOf } from "./cells.ts";
import type { Fire } from "./fire.ts";
import { firesteelModel, SPARKS } from "./looks.ts";

/** The tool that lights fires. */
export function defineFiresteel(mod: Mod, cells: Cells, fire: Fire): void {
  const light = ({ self, hit }: ActionContext): void => {
    const { object, block, adjacent } = hit!;
    if (object) return void object.execute(":burn", self);
    const cell = cells.at(block!).isOpen ? block! : adjacent!, { isOpen, material } = cells.at(cell);
    if (material === "water" || fire.isWet(cell)) throw new Refusal("It is too wet to burn.");
    if (!isOpen) throw new Refusal("There is no room for a flame.");
    if (!mod.world.setBlock(cell.x, cell.y, cell.z, fire.id)) throw new Refusal("You may not light a fire there.");
    mod.world.particles(middleOf(cell), { ...SPARKS, count: 8 });
  };

  mod.model("firesteel", 1, firesteelModel);
  mod.template("firesteel", {
    parents: ["base:tool"],
    label: "Flint and steel",
    model: "firesteel",
    material: "metal",
    palette: true,
  }).defaultAction("Light", { onlyIf: ({ hit }) => hit?.block ?? hit?.object?.hasAction(":burn"), run: light });
}
