import { type CommandOptions, type Mod, type Player, Refusal, type Vec3 } from "hewn";
import { describe, type Selections } from "./selections.ts";
import type { Workbench } from "./workbench.ts";

/** Three words as a block. `~` is the player's own coordinate. */
function blockAt(words: string[], own: Vec3): Vec3 {
  const [x, y, z] = [own.x, own.y, own.z].map((here, i) => {
    const value = Number(words[i].replace(/^~/, "")) + (words[i].startsWith("~") ? here : 0);
    if (!Number.isFinite(value)) throw new Refusal(`"${words[i]}" is not a number.`);
    return Math.floor(value);
  });
  return { x, y, z };
}

export function defineCommands(mod: Mod, selections: Selections, bench: Workbench): void {
  const blocks = (): string[] => ["air", ...mod.blocks];
  /** `counts` are the numbers of arguments that it takes. */
  const command = (
    name: string,
    { counts = [0], ...options }: Omit<CommandOptions, "run"> & { counts?: number[] },
    run: (player: Player, args: string[]) => string | void,
  ): void =>
    mod.command(name, {
      ...options,
      run({ player, args, reply }): void {
        if (!player) throw new Refusal(`Only a player can use "${name}".`);
        if (!counts.includes(args.length)) throw new Refusal(`Usage: ${name} ${options.usage ?? ""}`.trim());
        const answer = run(player, args);
        if (answer) reply(answer);
      },
    });

  command("select", {
    help: "Select a box of blocks, or without one, nothing",
    usage: "[X1 Y1 Z1 X2 Y2 Z2]",
    counts: [0, 6],
  }, (player, args) => {
    const selection = args.length > 0
      ? { from: blockAt(args, player.position), to: blockAt(args.slice(3), player.position) }
      : undefined;
    selections.set(player, selection);
    return selection ? `Selected ${describe(selection)}.` : "Nothing is selected.";
  });
  command("copy", { help: "Put the selection on your clipboard" }, (player) => bench.copy(player));
  command("cut", { help: "Put the selection on your clipboard, and empty it" }, (player) => bench.cut(player));
  command("paste", {
    help: "Build your clipboard with its low corner there, or show it to be placed",
    usage: "[X Y Z]",
    counts: [0, 3],
  }, (player, args) => bench.paste(player, args.length > 0 ? blockAt(args, player.position) : undefined));
  command("rotate", {
    help: "Turn your clipboard to the left",
    usage: "[90|180|270]",
    counts: [0, 1],
    complete: () => ["90", "180", "270"],
  }, (player, [angle = "90"]) => {
    if (!/^-?\d{1,4}$/.test(angle) || Number(angle) % 90 !== 0) {
      throw new Refusal("Blocks turn by 90, 180 or 270 degrees.");
    }
    return bench.rotate(player, Number(angle) / 90);
  });
  command("mirror", {
    help: "Mirror your clipboard along an axis, or else from your left to your right",
    usage: "[x|z]",
    counts: [0, 1],
    complete: () => ["x", "z"],
  }, (player, [word]) => {
    const { x, z } = player.direction, axis = word?.toLowerCase() ?? (Math.abs(x) > Math.abs(z) ? "z" : "x");
    if (axis !== "x" && axis !== "z") throw new Refusal("Mirror along x or z.");
    return bench.mirror(player, axis);
  });
  command(
    "set",
    { help: "Fill the selection with a block", usage: "BLOCK", counts: [1], complete: blocks },
    (player, [block]) => bench.fill(player, block),
  );
  command("replace", {
    help: "Put one block in place of another, in the selection",
    usage: "OLD NEW",
    counts: [2],
    complete: blocks,
  }, (player, [old, block]) => bench.fill(player, block, old));
  command("rate", {
    help: "Choose how many blocks a second your builds go at",
    usage: "[NUMBER|instant]",
    counts: [0, 1],
    complete: () => ["instant"],
  }, (player, [word]) => bench.setRate(player, word));
  mod.command("cancel", {
    help: "Stop your builds where they are. Admins can stop another player's",
    usage: "[NAME]",
    run({ player, args: [name], reply }): void {
      if (name && player?.isAdmin === false) throw new Refusal("Only admins may stop others' builds.");
      bench.cancel(name ?? player?.name);
      if (name || !player) reply("Cancelled.");
    },
  });
}
