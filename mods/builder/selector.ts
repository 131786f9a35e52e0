import { type ActionContext, Blueprint, type Mod } from "hewn";
import { download, FILE_QUESTION } from "./files.ts";
import type { ModelObjects } from "./model_objects.ts";
import { describe, type Selections } from "./selections.ts";
import type { Workbench } from "./workbench.ts";

function selectorModel(): Blueprint {
  const wand = new Blueprint(1 / 28).fill(2, 0, 2, 3, 12, 3, "#6e5134").fill(2, 2, 2, 3, 4, 3, "#3d2c1c");
  return wand.fill(0, 12, 0, 5, 17, 5, "#f2b84b", { glow: true })
    .fill(0, 13, 1, 5, 16, 4, null).fill(1, 12, 1, 4, 17, 4, null).fill(1, 13, 0, 4, 16, 5, null)
    .fill(2, 12, 2, 3, 15, 3, "#fff1c9", { glow: true });
}

/** The tool that chooses a box of blocks, and has all that can be done with one in its menu. */
export function defineSelector(mod: Mod, selections: Selections, bench: Workbench, models: ModelObjects): void {
  const isHeld = ({ self, player }: ActionContext): boolean => player?.held === self;
  const hasSelection = (context: ActionContext): boolean => isHeld(context) && !!selections.get(context.player!);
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
    .action("Copy", { onlyIf: hasSelection, run: ({ player, echo }) => echo(bench.copy(player!)) })
    .action("Cut", { onlyIf: hasSelection, run: ({ player, echo }) => echo(bench.cut(player!)) })
    .action("Paste", {
      onlyIf: (context) => isHeld(context) && context.player!.clipboard,
      run: ({ player }) => bench.paste(player!),
    })
    .action("Fill", {
      onlyIf: hasSelection,
      ask: "With which block? Leave it empty for the one that you point at",
      run: ({ player, hit, args: [name] }) => bench.fill(player!, String(name).trim() || (hit?.block?.id ?? "")),
    })
    .action("Replace", {
      onlyIf: (context) => hasSelection(context) && context.hit?.block,
      ask: "Which block takes the place of the one that you point at?",
      run: ({ player, hit, args: [name] }) =>
        bench.fill(player!, String(name), mod.blockInfo(hit!.block!.id)?.block ?? hit!.block!.id),
    })
    .action("Cancel the build", {
      onlyIf: (context) => isHeld(context) && bench.buildsOf(context.player!.name).length > 0,
      run: ({ player }) => bench.cancel(player!.name),
    })
    .action("Set the rate", {
      onlyIf: isHeld,
      group: "More",
      ask: `Blocks a second, or "instant"`,
      run: ({ player, echo, args: [rate] }) => echo(bench.setRate(player!, String(rate))),
    })
    .action("Download", {
      group: "More",
      onlyIf: hasSelection,
      ask: FILE_QUESTION,
      run: ({ player, args: [name] }) => download(player!, String(name), () => selections.copy(player!)),
    })
    .action("Make an object", {
      group: "More",
      onlyIf: hasSelection,
      ask: "Its name",
      run: ({ player, args: [name] }) => models.give(player!, selections.copy(player!), String(name)),
    })
    .action("Deselect", { onlyIf: hasSelection, run: ({ player }) => selections.set(player!, undefined) })
    .action("Place", { group: "More", run: ({ original }) => original() })
    .action("Drop", { group: "More", run: ({ original }) => original() });
}
