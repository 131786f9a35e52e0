import { existsSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { AssetNotFound } from "../../common/assets/asset_errors.ts";
import { extensionOf } from "../../common/assets/paths.ts";
import type { Config } from "../config/config.ts";
import { summarize } from "../formats/builds/mod.ts";
import { convert, OUTPUT_FORMATS } from "../formats/convert.ts";
import { FolderLocator } from "../formats/folder_locator.ts";
import { inspect } from "../formats/inspect.ts";
import { type InputFile, openFile } from "../formats/open_file.ts";
import { printable } from "./printable.ts";

const MOST_REPORT_LINES = 200;

function readInput(path: string): InputFile {
  const beside = new FolderLocator(dirname(path)), name = basename(path);
  let bytes: Uint8Array | undefined;
  try {
    bytes = beside.read(name);
  } catch (error) {
    throw new Error(`cannot read ${name}: ${(error as Error).message}`);
  }
  if (!bytes && existsSync(path)) throw new Error(`${path} is not a file`);
  if (!bytes) throw new AssetNotFound(name, [beside.name === "." ? Deno.cwd() : beside.name]);
  return { name, bytes, beside };
}

function print(line: string): void {
  console.log("%s", printable(line));
}

function warn(text: string): void {
  console.error("%s", printable(`warning: ${text}`));
}

export function inspectFile(path: string, { json }: { json?: boolean }): void {
  const warnings: string[] = [], facts = openFile(readInput(path), inspect, (text) => warnings.push(text));
  warnings.forEach(warn);
  // JSON leaves some control characters as they are, and a terminal might obey them.
  const escaped = (text: string): string =>
    text.replace(/[^ -~]/g, (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`);
  if (json) return console.log("%s", escaped(JSON.stringify(facts)));
  for (const [name, value] of Object.entries(facts)) {
    if (value !== undefined) print(`${name}: ${typeof value === "string" ? value : JSON.stringify(value)}`);
  }
}

export async function convertFile(from: string, to: string, options: Config & { detail?: number }): Promise<void> {
  const format = OUTPUT_FORMATS.find((format) => format === extensionOf(to));
  if (!format) throw new Error(`${to} must end in .${OUTPUT_FORMATS.join(", .")}`);
  if (resolve(from) === resolve(to)) throw new Error(`${to} is the file to read. Give the new one another name`);
  if (options.mods !== "mods" && !existsSync(options.mods)) throw new Error(`there is no folder ${options.mods}`);
  const input = readInput(from);
  // A bad file is refused before the mods take their time to load.
  const isCapsule = openFile(input, inspect, () => {}).format === "capsule";
  if (format.startsWith("j3") && !isCapsule) {
    throw new Error(`only a .${format} file, or its JSON form, can be written as .${format}`);
  }
  const { readCatalogue } = await import("./read_catalogue.ts"), catalogue = await readCatalogue(options, warn);
  const { bytes, report, warnings } = convert({ input, to: format, catalogue, detail: options.detail, keepsAll: true });
  // The old file stays whole if the disk fills up.
  const partial = `${to}.${Deno.pid}.part`;
  try {
    Deno.writeFileSync(partial, bytes);
    Deno.renameSync(partial, to);
  } catch (error) {
    await Deno.remove(partial).catch(() => {});
    throw new Error(`cannot write ${to}: ${(error as Error).message.replace(/ \(os error.*/, "")}`);
  }
  warnings.forEach(warn);
  summarize(report, MOST_REPORT_LINES).forEach(print);
  print(`Wrote ${to}: ${bytes.length} bytes.`);
}
