import { type ActionContext, Blueprint, type CommandContext, type Mod, Refusal, type Vec3 } from "hewn";
import { download, FILE_QUESTION } from "./files.ts";
import type { ModelObjects } from "./model_objects.ts";
import { describe, type Selections } from "./selections.ts";

function selectorModel(): Blueprint {
  const wand = new Blueprint(1 / 28).fill(2, 0, 2, 3, 12, 3, "#6e5134").fill(2, 2, 2, 3, 4, 3, "#3d2c1c");
  return wand.fill(0, 12, 0, 5, 17, 5, "#f2b84b", { glow: true })
    .fill(0, 13, 1, 5, 16, 4, null).fill(1, 12, 1, 4, 17, 4, null).fill(1, 13, 0, 4, 16, 5, null)
    .fill(2, 12, 2, 3, 15, 3, "#fff1c9", { glow: true });
}

/** Three words as a block. `~` is the player's own coordinate. */
function blockAt(words: string[], own: Vec3): Vec3 {
  const [x, y, z] = [own.x, own.y, own.z].map((here, i) => {
    const value = Number(words[i].replace(/^~/, "")) + (words[i].startsWith("~") ? here : 0);
    if (!Number.isFinite(value)) throw new Refusal(`"${words[i]}" is not a number.`);
    return Math.floor(value);
  });
  return { x, y, z };
}

/** The tool and the command that choose a box of blocks. */
export function defineSelector(mod: Mod, selections: Selections, models: ModelObjects): void {
  const hasSelection = ({ self, player }: ActionContext): boolean => player?.held === self && !!selections.get(player);
  const mark = ({ player, hit, echo }: ActionContext): void => {
    const { x, y, z } = hit!.block!, old = selections.get(player!);
    const selection = old && !old.to ? { from: old.from, to: { x, y, z } } : { from: { x, y, z } };
    selections.set(player!, selection);
    echo(
      selection.to
        ? `Selected ${describe(selection)}. Right click for what to do with it.`
        : "Now click the opposite corner.",
    );
  };

  mod.model("selector", 1, selectorModel);
  mod.template("selector", { parents: ["base:tool"], model: "selector", palette: true })
    .defaultAction("Mark a corner", { onlyIf: ({ hit }) => hit?.block, run: mark })
    .action("Download", {
      onlyIf: hasSelection,
      ask: FILE_QUESTION,
      run: ({ player, args: [name] }) => download(player!, String(name), () => selections.copy(player!)),
    })
    .action("Make an object", {
      onlyIf: hasSelection,
      ask: "Its name",
      run: ({ player, args: [name] }) => models.give(player!, selections.copy(player!), String(name)),
    })
    .action("Deselect", { onlyIf: hasSelection, run: ({ player }) => selections.set(player!, undefined) });

  mod.command("select", {
    help: "Select a box of blocks, or without one, nothing",
    usage: "[X1 Y1 Z1 X2 Y2 Z2]",
    run({ args, player, reply }: CommandContext): void {
      if (!player) throw new Refusal("Only a player can select.");
      if (args.length !== 0 && args.length !== 6) throw new Refusal("Give two corners: X1 Y1 Z1 X2 Y2 Z2.");
      const selection = args.length === 0
        ? undefined
        : { from: blockAt(args, player.position), to: blockAt(args.slice(3), player.position) };
      selections.set(player, selection);
      reply(selection ? `Selected ${describe(selection)}.` : "Nothing is selected.");
    },
  });
}
