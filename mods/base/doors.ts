import type { BlockChange, Blocks, Mod, Vetoable } from "hewn";

const FOOT = "base:door", HEAD = "base:door_top", HATCH = "base:trapdoor";

/** A door is two blocks, which come, go and swing together. */
export function defineDoors(mod: Mod): void {
  const plain = (id: string): string | undefined => mod.blockInfo(id)?.block;
  const isOpenSpace = (id: string): boolean =>
    id === "air" || ["plant", "liquid"].includes(mod.blockInfo(id)?.draw ?? "");
  const withPose = (block: string, id: string, swings: boolean): string => {
    const { shape, facing, up } = mod.blockInfo(id)!,
      other = shape.startsWith("open_") ? shape.slice(5) : `open_${shape}`;
    return `${block}[facing=${facing},shape=${swings ? other : shape},up=${up}]`;
  };

  const demandRoom = ({ x, y, z, before, after, player, veto }: BlockChange & Vetoable, blocks: Blocks): void => {
    if (player && plain(after) === FOOT && plain(before) !== FOOT && !isOpenSpace(blocks.getBlock(x, y + 1, z))) {
      veto("A door needs two blocks of room.");
    }
  };
  const follow = ({ x, y, z, before, after }: BlockChange, blocks: Blocks): void => {
    for (const [half, other, up] of [[FOOT, HEAD, 1], [HEAD, FOOT, -1]] as const) {
      if (plain(before) !== half && plain(after) !== half) continue;
      const beside = blocks.getBlock(x, y + up, z), isThere = plain(after) === half;
      if (plain(beside) === other || (half === FOOT && isThere && isOpenSpace(beside))) {
        blocks.setBlock(x, y + up, z, isThere ? withPose(other, after, false) : "air");
      }
    }
  };

  mod.on("blockChanging", (change) => demandRoom(change, mod.world), { after: [FOOT] });
  mod.on("gridBlockChanging", (change) => demandRoom(change, change.grid), { after: [FOOT] });
  mod.on("blockChanged", (change) => follow(change, mod.world), { blocks: [FOOT, HEAD] });
  mod.on("gridBlockChanged", (change) => follow(change, change.grid), { blocks: [FOOT, HEAD] });
  for (const block of [FOOT, HEAD, HATCH]) {
    mod.behavior(block, { use: ({ x, y, z, id, blocks }) => blocks.setBlock(x, y, z, withPose(block, id, true)) });
  }
}
