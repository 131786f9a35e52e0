// A folder has the first shard as its world, and each other one as a world's folder under `shards/`.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { FIRST_SHARD, VALID_NAME } from "../sim/frames.ts";
import { WORLD_FILE } from "./world_files.ts";

const SHARDS = "shards";

export function folderOf(root: string, shard: string): string {
  return shard === FIRST_SHARD ? root : join(root, SHARDS, shard);
}

export function shardsIn(root: string): string[] {
  const others = existsSync(join(root, SHARDS))
    ? [...Deno.readDirSync(join(root, SHARDS))].map(({ name }) => name)
    : [];
  return [FIRST_SHARD, ...others.filter((name) => VALID_NAME.test(name) && name !== FIRST_SHARD)]
    .filter((shard) => existsSync(join(folderOf(root, shard), WORLD_FILE)));
}

export function otherShardFolders(root: string): string[] {
  return shardsIn(root).filter((shard) => shard !== FIRST_SHARD).sort().map((shard) => folderOf(root, shard));
}
