// What other mods' objects descend from, and the chest.
import { type ActionContext, Blueprint, type GameObject, type Mod, Refusal } from "hewn";

const LONGEST_FALL = 128;
const FLAMMABLE = ["wood", "plant", "cloth"];

function chestModel(): Blueprint {
  const chest = new Blueprint();
  [
    "#7a5630",
    "#a2763f",
    "#966c39",
    "#a2763f",
    "#8a6234",
    "#a87c44",
    "#9a703b",
    "#3d2c1c",
    "#ae8148",
    "#a2763f",
    "#b5884d",
  ]
    .forEach((color, y) => chest.fill(0, y, 0, 13, y, 10, color));
  chest.fill(0, 11, 1, 13, 11, 9, "#a87c44").fill(0, 12, 3, 13, 12, 7, "#b5884d");
  for (const { x, y, z } of chest.voxels) {
    if (x === 2 || x === 11) chest.set(x, y, z, y % 4 === 1 ? "#8b8f99" : "#555964");
  }
  return chest.fill(6, 5, 11, 7, 8, 11, "#e2b53e").fill(6, 6, 11, 7, 6, 11, "#6b5014");
}

function charred(blueprint: Blueprint): Blueprint {
  for (const { x, y, z, color, glow, glass } of blueprint.voxels) {
    if (!color || glow || glass) continue;
    const quarter = parseInt(color.slice(1), 16) >> 2 & 0x3f3f3f;
    blueprint.set(x, y, z, `#${(quarter + 0x141414).toString(16)}`);
  }
  return blueprint;
}

/** A container only chars. The blocks in it could not be spilled, since blocks do not lie about. */
function burn({ self, player, echo }: ActionContext): void {
  if (!FLAMMABLE.includes(self.material) || self.locals.charred) return player && echo("It does not burn.");
  if (!self.inventory) return self.destroy();
  self.locals.charred = true;
  self.label = `Charred ${self.label.toLowerCase()}`.slice(0, 80);
  if (!self.blueprint.hasMesh) self.blueprint = charred(self.blueprint);
}

function isLying({ self }: ActionContext): boolean {
  return self.position !== undefined;
}

function isHeld({ self, player }: ActionContext): boolean {
  return player?.held === self;
}

/** `isOpen` tells the blocks that an object can stand in. What it returns lets the items on a removed block fall. */
export function defineObjects(mod: Mod, isOpen: (id: string) => boolean): (x: number, y: number, z: number) => void {
  const place = ({ self, hit, player }: ActionContext): void => {
    const { x, y, z } = isOpen(hit!.block!.id) ? hit!.block! : hit!.adjacent!;
    if (mod.world.objectsNear({ x: x + 0.5, y, z: z + 0.5 }, 0.25).length > 0) {
      throw new Refusal("Something is there already.");
    }
    self.moveTo(x, y, z);
    self.yaw = Math.round(player!.yaw / (Math.PI / 2)) * Math.PI / 2;
    fall(self);
  };
  const fall = (object: GameObject): void => {
    const { x, y, z } = object.position!;
    let level = Math.floor(y);
    while (level > y - LONGEST_FALL && isOpen(mod.world.getBlock(x, level - 1, z))) level--;
    if (level < y && level > y - LONGEST_FALL) object.moveTo(x, level, z);
  };

  mod.template("item")
    .defaultAction("Place", { onlyIf: (context) => isHeld(context) && context.hit?.block, run: place })
    .action("Pick up", { onlyIf: isLying, run: ({ self, player }) => player && self.moveInto(player) })
    .action("Drop", { onlyIf: isHeld, run: ({ self, player }) => player?.drop(self) })
    .action("Turn", { onlyIf: isLying, run: ({ self }) => self.yaw += Math.PI / 4 })
    .action(":use", ({ self }) => self.execute("Pick up"))
    .action(":burn", burn);

  // A click with a tool is for the tool's work, so placing it is left to the menu.
  mod.template("tool", { parents: ["item"] }).action("Place", ({ original }) => original());

  mod.model("chest", 1, chestModel);
  mod.template("chest", { parents: ["item"], model: "chest", material: "wood", slots: 27, palette: true })
    .action("Open", ({ self, player }) => player?.open(self))
    .action(":use", ({ self }) => self.execute("Open"));

  mod.menu(({ object }, next) => [
    ...next(),
    ...object.isInstance("item") ? [{ name: "Destroy", group: "More", run: () => destroy(object) }] : [],
  ]);

  return (x, y, z) => {
    for (const object of mod.world.objectsNear({ x: x + 0.5, y: y + 1, z: z + 0.5 }, 0.75)) {
      if (object.isInstance("item")) fall(object);
    }
  };
}

function destroy(object: GameObject): void {
  if (object.inventory?.isEmpty === false) throw new Refusal("Empty it first.");
  object.destroy();
}
