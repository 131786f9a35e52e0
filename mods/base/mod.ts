import { type CommandContext, defineMod, Refusal } from "hewn";
import { ALIASES } from "./aliases.ts";
import { BLOCKS, HOTBAR, materialOf } from "./blocks.ts";
import { defineDoors } from "./doors.ts";
import { finishOf } from "./finishes.ts";
import { defineObjects } from "./objects.ts";
import { SHAPES, shapesOf } from "./shapes.ts";
import { flat } from "./terrain/flat.ts";
import { landscape } from "./terrain/landscape.ts";

export default defineMod((mod) => {
  for (const [name, options] of Object.entries(SHAPES)) mod.shape(name, options);
  const plants = new Set<string>();
  for (const [name, options] of Object.entries(BLOCKS)) {
    const id = mod.block(name, {
      shapes: shapesOf(name),
      ...finishOf(name, options),
      ...options,
      material: materialOf(name, options),
      hotbar: HOTBAR.includes(name),
    });
    if (options.draw === "plant") plants.add(id);
  }
  for (const [name, foreign] of Object.entries(ALIASES)) mod.alias(name === "air" ? name : `base:${name}`, foreign);

  mod.generator("flat", flat);
  mod.generator("landscape", landscape);

  defineDoors(mod);
  const dropItemsInto = defineObjects(mod, (id) => id === "air" || plants.has(id));

  mod.on("blockChanged", ({ x, y, z }) => {
    dropItemsInto(x, y, z);
    if (plants.has(mod.world.getBlock(x, y + 1, z))) mod.world.setBlock(x, y + 1, z, "air");
  }, { after: ["air"] });
  mod.on("playerJoined", ({ player, isResuming }) => void (isResuming || mod.world.announce(`${player.name} joined`)));
  mod.on("playerLeft", ({ player }) => mod.world.announce(`${player.name} left`));

  mod.command("spawn", {
    help: "Go back to where you started",
    run({ player }: CommandContext): void {
      if (!player) throw new Refusal("Only a player can go to the spawn.");
      const { x, y, z } = mod.world.spawn;
      const isOpen = (level: number): boolean => {
        const id = mod.world.getBlock(x, level, z);
        return id === "air" || plants.has(id);
      };
      let feet = y;
      while (feet < y + 256 && !(isOpen(feet) && isOpen(feet + 1))) feet++;
      player.teleport(x, feet, z);
    },
  });
  mod.command("players", {
    help: "List who is here",
    run: ({ reply }) => reply(mod.players.map(({ name }) => name).join(", ") || "Nobody is here."),
  });
});
