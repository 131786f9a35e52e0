import { type Companions, Texture } from "../../../common/assets/mesh.ts";
import { FormatError, quoted } from "../../../common/binary/format_error.ts";

const MAX_COMPANION_BYTES = 128 * 1024 * 1024;
const MAX_WARNINGS = 20;

/** What a reader has of the world outside its file. Each companion is fetched once, and each warning given once. */
export class Surroundings {
  readonly #companions: Companions;
  readonly #warn: (text: string) => void;
  readonly #files = new Map<string, Uint8Array | undefined>();
  readonly #textures = { smooth: new Map<Uint8Array, Texture>(), pixelated: new Map<Uint8Array, Texture>() };
  readonly #warnings = new Set<string>();
  #bytes = 0;
  #textureBytes = 0;

  constructor(companions: Companions, warn: (text: string) => void) {
    this.#companions = companions;
    this.#warn = warn;
  }

  /** The first of these that is there. A URL never is. */
  file(...paths: string[]): Uint8Array | undefined {
    for (const path of paths) {
      if (!this.#files.has(path)) this.#files.set(path, this.#fetch(path));
      const file = this.#files.get(path);
      if (file) return file;
    }
  }

  /** Embedded images may overlap, so their sum has a limit of its own. */
  texture(file: Uint8Array, isPixelated: boolean): Texture | undefined {
    const known = this.#textures[isPixelated ? "pixelated" : "smooth"];
    if (known.has(file)) return known.get(file);
    if ((this.#textureBytes += file.length) <= MAX_COMPANION_BYTES) {
      known.set(file, Object.assign(new Texture(), { file, isPixelated }));
    } else {
      this.warn(`Its textures pass ${MAX_COMPANION_BYTES} bytes, so some are left out.`);
    }
    return known.get(file);
  }

  /** Warns if it is at none of `paths`. */
  textureNamed(name: string, isPixelated: boolean, paths: string[] = [name]): Texture | undefined {
    const file = this.file(...paths);
    if (!file) this.warn(`The texture ${quoted(name)} is missing.`);
    return file && this.texture(file, isPixelated);
  }

  /** Reads a file of materials. If it is damaged, that is only a warning. */
  materials<Value>(name: string, read: () => Value): Value | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      this.warn(`The material file ${quoted(name)} is left out: ${error.message}.`);
    }
  }

  warn(text: string): void {
    if (this.#warnings.has(text) || this.#warnings.size >= MAX_WARNINGS) return;
    this.#warnings.add(text);
    this.#warn(text);
  }

  #fetch(path: string): Uint8Array | undefined {
    if (path === "" || /^([a-z][\w+.-]+:|\/\/)/i.test(path)) return undefined;
    if (this.#bytes > MAX_COMPANION_BYTES) {
      this.warn(`Its other files pass ${MAX_COMPANION_BYTES} bytes, so ${quoted(path)} is not read.`);
      return undefined;
    }
    const file = this.#companions(path);
    this.#bytes += file?.length ?? 0;
    return file;
  }
}

export function baseNameOf(path: string): string {
  return path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
}
