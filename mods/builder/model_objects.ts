// Objects that have a model of their own, and stand at any angle and size.
import { type Blueprint, type GameObject, type Mod, type PlacementChoice, type Player, Refusal } from "hewn";

type Posture = NonNullable<PlacementChoice["asObject"]>;

export interface ModelObjects {
  create(blueprint: Blueprint, posture: Posture): void;
  /** Names a model that a player has built, and hands it to them. */
  give(player: Player, blueprint: Blueprint, name: string): void;
}

function pose(object: GameObject, { x, y, z, ...rest }: Posture): void {
  object.moveTo(x, y, z);
  Object.assign(object, rest);
}

/** If it cannot have the blueprint, it is not left behind. */
function dress(object: GameObject, blueprint: Blueprint): GameObject {
  try {
    return Object.assign(object, { blueprint, label: blueprint.name });
  } catch (error) {
    object.destroy();
    throw error;
  }
}

export function defineModelObjects(mod: Mod): ModelObjects {
  const template = mod.template("model", { parents: ["base:item"] });
  const handTo = (player: Player, blueprint: Blueprint): GameObject => {
    if (player.inventory.isFull) throw new Refusal("You have no room for it.");
    return dress(template.createIn(player), blueprint);
  };
  template
    .defaultAction("Edit a copy", {
      onlyIf: ({ hit }) => hit?.object?.hasAction(":load"),
      run: ({ self, hit }) => hit!.object!.execute(":load", self.blueprint),
    })
    .defaultAction("Place", {
      onlyIf: ({ self, player }) => player?.held === self,
      run: ({ self, player }) => player?.startPlacing(self),
    })
    .action("Move", {
      onlyIf: ({ self }) => self.position,
      run: ({ self, player }) => player?.startPlacing(self),
    })
    .action(
      "Duplicate",
      ({ self, player }) => player && Object.assign(handTo(player, self.blueprint), { scale: self.scale }),
    );

  mod.on("placementChosen", ({ object, asObject }) => object?.isInstance(template) && pose(object, asObject!));
  return {
    create: (blueprint, posture) => pose(dress(template.createAt(posture.x, posture.y, posture.z), blueprint), posture),
    give(player: Player, blueprint: Blueprint, text: string): void {
      const name = text.trim().slice(0, 60);
      if (!name) throw new Refusal("Give it a name.");
      const scale = Math.min(1 / 16, 4 / Math.max(...Object.values(blueprint.size)));
      handTo(player, Object.assign(blueprint, { name, scale }));
      player.tell(`"${name}" is in your inventory. Hold it and click to place it.`);
    },
  };
}
