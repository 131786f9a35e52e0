import { type ActionContext, defineMod, type GameObject } from "hewn";
import { bucket, fire, logs, match } from "./models.ts";

/** The materials that a bucket holds, and their colours. */
const CONTENTS: Record<string, string> = { water: "#3f8fd8", sand: "#e0cf9a" };
const SMOKE_SIGHT = 24;

function canBe(action: string): (context: ActionContext) => boolean {
  return ({ hit }) => hit?.object?.hasAction(action) ?? false;
}

function pour(pail: GameObject, material?: string): void {
  pail.locals.content = material;
  pail.label = material ? `Bucket of ${material}` : "";
  pail.setModel(material ? `${material}_bucket` : "bucket");
}

export default defineMod((mod) => {
  mod.model("logs", 1, logs);
  mod.model("fire", 1, fire);
  mod.model("match", 1, match);
  mod.model("bucket", 1, () => bucket());
  for (const [material, color] of Object.entries(CONTENTS)) mod.model(`${material}_bucket`, 1, () => bucket(color));

  const burn = ({ self, player, echo }: ActionContext, isLit: boolean): void => {
    if (self.locals.lit === isLit) return player && echo(isLit ? "It is burning already." : "It is not burning.");
    self.locals.lit = isLit;
    self.setModel(isLit ? "fire" : "logs");
    self.label = isLit ? "Campfire" : "";
    self.light = isLit ? [15, 12, 7] : [0, 0, 0];
    echo(isLit ? "The logs catch." : "The fire goes out.");
  };

  const gifts = [
    mod.template("firewood", {
      parents: ["base:item"],
      model: "logs",
      material: "wood",
      locals: { lit: false },
      palette: true,
    })
      .action(":light", (context) => burn(context, true))
      .action(":burn", ({ self }) => self.execute(":light"))
      .action(":douse", (context) => burn(context, false))
      .action("Pick up", ({ self, echo, original }) => self.locals.lit ? echo("It is too hot to touch.") : original()),

    mod.template("match", { parents: ["base:tool"], model: "match", material: "wood", palette: true })
      .defaultAction("Light", {
        onlyIf: canBe(":light"),
        run: ({ self, hit }) => hit?.object?.execute(":light", self),
      }),

    mod.template("bucket", { parents: ["base:tool"], model: "bucket", material: "metal", palette: true })
      .defaultAction("Douse", {
        onlyIf: canBe(":douse"),
        run: ({ self, hit, echo }) => {
          if (!self.locals.content) return echo("The bucket is empty. Fill it with water or sand.");
          hit?.object?.execute(":douse", self);
          pour(self);
        },
      })
      .defaultAction("Fill", {
        onlyIf: ({ self, hit }) => !self.locals.content && Object.hasOwn(CONTENTS, hit?.material ?? ""),
        run: ({ self, hit }) => pour(self, hit?.material),
      })
      .defaultAction("Empty", {
        onlyIf: ({ self, hit }) => self.locals.content && self.locals.content === hit?.material,
        run: ({ self }) => pour(self),
      }),
  ];

  // The sparks are also what makes it crackle: a lit object that throws them is heard as fire.
  mod.every(1, () => {
    for (const world of mod.worlds.all) {
      const seen = new Set(world.players.flatMap(({ position }) => world.objectsNear(position, SMOKE_SIGHT)));
      for (const { template, locals, position } of seen) {
        if (template !== "campfire:firewood" || !locals.lit || !position) continue;
        world.particles({ ...position, y: position.y + 1 }, { kind: "smoke", count: 2 });
        world.particles({ ...position, y: position.y + 0.6 }, { kind: "sparks", count: 2 });
      }
    }
  });

  mod.on("playerJoined", ({ player }) => {
    // Older worlds have this in the mod's own storage.
    if (mod.storageOf(player).get("given") ?? mod.storage.get(`given:${player.name}`)) return;
    mod.storageOf(player).set("given", true);
    for (const template of gifts) template.createIn(player);
  });
});
