// Baselines that are earlier versions of Hewn.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { PROJECT_ROOT } from "../../server/build/cache.ts";

async function git(...args) {
  const { stdout, success } = await new Deno.Command("git", { args, cwd: PROJECT_ROOT }).output();
  return success ? new TextDecoder().decode(stdout).trim() : "";
}

/**
 * Unpacks the project as it was just before a file was added ("A") or deleted ("D"), into the cache, where its imports
 * still find `node_modules`. Returns the folder, or undefined without the history.
 */
export async function unpackBefore(change, path) {
  const commit = await git("log", "-1", "--format=%H", `--diff-filter=${change}`, "--", path);
  if (!commit) return undefined;
  const folder = join(PROJECT_ROOT, ".cache", `before-${commit.slice(0, 12)}`), archive = `${folder}.tar`;
  if (existsSync(folder) && !existsSync(archive)) return folder;
  Deno.mkdirSync(join(PROJECT_ROOT, ".cache"), { recursive: true });
  await git("archive", "-o", archive, `${commit}^`);
  Deno.mkdirSync(folder, { recursive: true });
  await new Deno.Command("tar", { args: ["-xf", archive, "-C", folder] }).output();
  Deno.removeSync(archive);
  return folder;
}
