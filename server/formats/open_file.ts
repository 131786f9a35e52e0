import { AssetLoadFailed } from "../../common/assets/asset_errors.ts";
import { AssetManager } from "../../common/assets/asset_manager.ts";
import { type LoadContext, Loaders } from "../../common/assets/loaders.ts";
import { type Locator, ZipLocator } from "../../common/assets/locators.ts";
import { extensionOf } from "../../common/assets/paths.ts";
import { FormatError } from "../../common/binary/format_error.ts";
import { isZip } from "../../common/binary/zip.ts";
import { KNOWN_FILES } from "./read_model.ts";

/** Of several files in a zip, the first of these is the one that is meant. The last ones get their own refusal. */
const PREFERENCE = "bp vox schem litematic schematic mts nbt glb gltf obj j3o fbx blend mesh".split(" ");

export interface InputFile {
  name: string;
  bytes: Uint8Array;
  /** Where the files that it names may be. A zip brings its own. */
  beside?: Locator;
}

function mainFileOf({ paths }: ZipLocator, warn: (text: string) => void): string {
  const rank = (path: string): number => PREFERENCE.indexOf(extensionOf(path));
  const [main, ...others] = paths.filter((path) => rank(path) >= 0 && !/(^|\/)(\.|__MACOSX)/.test(path))
    .sort((a, b) => rank(a) - rank(b) || a.length - b.length);
  if (!main) throw new FormatError(`it holds none of the files that Hewn reads: ${KNOWN_FILES}`);
  if (others.length > 0) warn(`Only ${main} is read, and not ${others.slice(0, 3).join(" or ")}.`);
  return main;
}

/** Hands a file, or the one that is meant of a zip, to a reader. Any failure is an `AssetLoadFailed`. */
export function openFile<Result>(
  { name, bytes, beside }: InputFile,
  read: (bytes: Uint8Array, context: LoadContext) => Result,
  warn: (text: string) => void,
): Result {
  const loaders = new Loaders<{ file: Result }>();
  loaders.add("file", { extensions: ["*"], load: read });
  const managerOf = (locator?: Locator): AssetManager<{ file: Result }> => {
    const assets = new AssetManager(loaders, locator ? [locator] : []);
    assets.on("warning", ({ text }) => warn(text));
    return assets;
  };
  if (!isZip(bytes)) return managerOf(beside).fromBytesNow({ kind: "file", path: name }, bytes);
  try {
    const archive = new ZipLocator(name, bytes);
    return managerOf(archive).loadNow({ kind: "file", path: mainFileOf(archive, warn) });
  } catch (error) {
    throw error instanceof FormatError ? new AssetLoadFailed(name, undefined, error) : error;
  }
}
