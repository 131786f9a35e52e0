import { dirname, join } from "node:path";

/** A page, with each `<!-- include FILE -->` replaced by that file. */
export function assemblePage(path: string): string {
  return Deno.readTextFileSync(path).replace(
    /<!-- include ([\w./]+) -->/g,
    (_, part) => assemblePage(join(dirname(path), part)),
  );
}
