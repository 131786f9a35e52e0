import { parse } from "@std/jsonc";

const parseText: (text: string) => unknown = parse;

/** JSON with comments and trailing commas. An error names the line. */
export function parseJsonc(text: string): unknown {
  try {
    return parseText(text);
  } catch (error) {
    const message = error instanceof RangeError ? "it nests too deeply" : (error as Error).message;
    const lineAt = (_: string, position: string): string =>
      ` in line ${text.slice(0, Number(position) + 1).split("\n").length}`;
    throw new Error(message.replace("Cannot parse JSONC: ", "").replace(/ in JSONC at position (\d+)/, lineAt));
  }
}
