// Other people's files, with what they are known to hold. They are read in place.
import { createHash } from "node:crypto";
import { join } from "node:path";
import { CORPUS } from "./volumes.ts";

export const NEEDS_CORPUS = { ignore: !CORPUS };

/** The files of `formats/` whose names match. */
export function corpusFiles(pattern) {
  const listing = JSON.parse(Deno.readTextFileSync(join(CORPUS, "formats", "expected.json")));
  const files = Object.entries(listing).filter(([name]) => pattern.test(name)).map(([name, { expected }]) => {
    const path = join(CORPUS, "formats", name);
    return { name, path, expected, bytes: Deno.readFileSync(path) };
  });
  if (files.length === 0) throw new Error(`no file of the corpus matches ${pattern}`);
  return files;
}

export function sha256(data) {
  return createHash("sha256").update(data).digest("hex");
}
