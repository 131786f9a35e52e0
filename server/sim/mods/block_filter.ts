import * as v from "valibot";
import { AIR_ID } from "../../../common/voxel/blocks.ts";
import type { BlockEventName, BlockFilter } from "../../modding/api/mod.ts";
import { qualify } from "../objects/models.ts";
import { checkOptions, flagSchema } from "../options.ts";
import { unknownName } from "../suggest.ts";

const BLOCK_EVENTS: BlockEventName[] = ["blockChanging", "blockChanged", "gridBlockChanging", "gridBlockChanged"];
const IDS = "must be a list of the ids of blocks", idsSchema = v.optional(v.array(v.string(IDS), IDS));
const entries = { blocks: idsSchema, after: idsSchema, traced: flagSchema };

/** A copy, with full ids. `known` are the blocks that there are so far. */
export function checkBlockFilter(event: string, filter: unknown, mod: string, known: string[]): BlockFilter {
  if (!BLOCK_EVENTS.includes(event as BlockEventName)) {
    throw new Error(`event "${event}" takes no filter: only ${BLOCK_EVENTS.join(", ")} do`);
  }
  const { blocks, after, traced } = checkOptions(`the filter of event "${event}"`, entries, filter);
  const resolve = (name: string): string => {
    const id = name === AIR_ID ? name : qualify(name, mod);
    if (id !== AIR_ID && !known.includes(id)) throw unknownName("block", id, [AIR_ID, ...known]);
    return id;
  };
  return { blocks: blocks?.map(resolve), after: after?.map(resolve), traced };
}
