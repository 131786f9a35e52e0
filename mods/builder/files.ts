// Files that come into the game, and those that leave it.
import { type Blueprint, type CommandContext, type Mod, type Player, Refusal } from "hewn";
import type { ModelObjects } from "./model_objects.ts";
import type { Selections } from "./selections.ts";
import { PERMISSION, type Workbench } from "./workbench.ts";

export const FILE_QUESTION = "Name of the file: .bp, .vox, .schem or .glb";

function demand(player: Player, permission: string): void {
  if (player.can(permission)) return;
  throw new Refusal(`You may not ${permission} files. An admin can allow it: /grant ${player.name} ${permission}`);
}

/** Without an extension, it is a `.bp`. */
export function download(player: Player, text: string, make: () => Blueprint): void {
  demand(player, "export");
  const [, stem, extension = "bp"] = text.trim().match(/^(.*?)(?:\.([a-z]\w{1,9}))?$/is)!,
    format = extension.toLowerCase();
  const name = stem.replace(/^[^\p{L}\p{N}]+|[^\p{L}\p{N} _-]/gu, "").slice(0, 60).toWellFormed().replace("\ufffd", "");
  if (!name) throw new Refusal("A name needs a letter or a digit.");
  if (!["bp", "vox", "schem", "glb"].includes(format)) throw new Refusal("A file ends in .bp, .vox, .schem or .glb.");
  player.download(`${name}.${format}`, Object.assign(make(), { name }));
}

export function defineFiles(mod: Mod, selections: Selections, bench: Workbench, models: ModelObjects): void {
  mod.permission("export", { help: "Download a selection or an object" });

  mod.on("fileDropped", ({ player, blueprint, notes }) => {
    player.startPlacing(blueprint, { notes });
    bench.straighten(player);
  });
  mod.on("placementChosen", ({ player, blueprint, object, asBlocks, asObject }) => {
    if (object) return;
    if (!player.can(PERMISSION)) demand(player, "import");
    if (asBlocks && !player.isCreative) throw new Refusal("Blocks are pasted only in creative play.");
    if (asBlocks) mod.world.build(blueprint, asBlocks, bench.optionsOf(player));
    else models.create(blueprint, asObject!);
  });

  mod.menu(({ player, object }, next) => [...next(), {
    name: "Export blueprint",
    group: "More",
    ask: FILE_QUESTION,
    run: (text) =>
      download(player, text, () => Object.assign(object.blueprint, { scale: object.blueprint.scale * object.scale })),
  }]);

  mod.command("export", {
    help: "Download the selection as a .bp, .vox, .schem or .glb file",
    usage: "FILE",
    permission: "export",
    run({ args, player }: CommandContext): void {
      if (!player) throw new Refusal("Only a player can download.");
      download(player, args.join(" "), () => selections.copy(player));
    },
  });
}
