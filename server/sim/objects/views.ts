// Objects as clients are told of them. Their locals never leave the server.
import { type Container, EMPTY_HAND, type Look, type PlacedObject } from "../../../common/net/protocol.ts";
import { UNKNOWN } from "../../../common/voxel/blocks.ts";
import type { BlockRegistry } from "../world/block_registry.ts";
import type { Holder, Thing } from "./thing.ts";

export function lookOf(thing: Thing | undefined, blocks: BlockRegistry): Look {
  if (!thing) return EMPTY_HAND;
  const { template, label = "", model, block } = thing.record;
  return { template, label, model, state: block ? blocks.table.byId(block)?.state ?? UNKNOWN : 0 };
}

export function placedView({ things }: Holder, blocks: BlockRegistry): PlacedObject[] {
  return [...things].map((thing) => {
    const { caption, shading, light: [red, green, blue] = [0, 0, 0] } = thing.record;
    return {
      id: thing.id,
      ...lookOf(thing, blocks),
      ...thing.placement,
      caption,
      shading,
      light: red << 8 | green << 4 | blue,
    };
  });
}

/** A container that has shrunk still shows all that it holds. */
export function containerView({ things }: Holder, label: string, size: number, blocks: BlockRegistry): Container {
  const items = [...things].map((thing) => ({
    id: thing.id,
    slot: thing.record.slot!,
    count: thing.record.count,
    ...lookOf(thing, blocks),
  }));
  return { label, size: Math.max(size, ...items.map(({ slot }) => slot + 1)), items };
}
