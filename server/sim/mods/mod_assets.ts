import * as v from "valibot";
import { AssetLoadFailed, AssetNotFound } from "../../../common/assets/asset_errors.ts";
import { AssetManager } from "../../../common/assets/asset_manager.ts";
import type { Image } from "../../../common/assets/image.ts";
import type { Loaders } from "../../../common/assets/loaders.ts";
import { MemoryLocator } from "../../../common/assets/locators.ts";
import { extensionOf, normalPath } from "../../../common/assets/paths.ts";
import { encodePng } from "../../formats/images/mod.ts";
import { SOUND_EXTENSIONS } from "../../formats/standard_loaders.ts";
import type { AssetKinds, AssetLoader, Assets, Pixels } from "../../modding/api/mod.ts";
import { type ModSource, OVERRIDES } from "../frames.ts";
import { callback, checkFunction, checkOptions } from "../options.ts";
import { nearestName, unknownName } from "../suggest.ts";
import type { UiFiles } from "../ui/style_options.ts";
import { fitTexture } from "../world/textures.ts";

/** What lies here goes to browsers, so that panels can name it at any time. */
const UI_FOLDER = "ui/";
const WEB_FONT_SIGNATURES = ["\0\x01\0\0", "true", "OTTO", "wOFF", "wOF2"];
const EVENTS = ["requested", "loaded", "failed", "warning"];
const EXTENSIONS = `must be a list like ["qb"]`;
const loaderEntries = {
  extensions: v.array(
    v.pipe(
      v.string(EXTENSIONS),
      v.toLowerCase(),
      v.regex(/^\.?\w{1,20}$/, EXTENSIONS),
      v.transform((text) => text.replace(".", "")),
    ),
    EXTENSIONS,
  ),
  load: callback<AssetLoader<never>["load"]>(),
  clone: v.optional(callback<NonNullable<AssetLoader<never>["clone"]>>()),
};

type Kind = keyof AssetKinds;

export interface AssetServices {
  loaders: Loaders<AssetKinds>;
  /** Tells the log and the admins. */
  warn(text: string): void;
}

/** One mod's files, under those that other mods lay over them. */
export class ModAssets {
  /** What browsers may fetch, by paths that start with the mod's id. */
  readonly published: Map<string, Uint8Array> = new Map();
  readonly #id: string;
  readonly #services: AssetServices;
  readonly #own: MemoryLocator;
  /** The last to load comes first. */
  readonly #packs: MemoryLocator[];
  readonly #manager: AssetManager<AssetKinds>;
  readonly #fallback: AssetManager<AssetKinds>;
  readonly #wantedPictures = new Set<string>();
  readonly #checkedSounds = new Set<string>();

  constructor({ id, path, files }: ModSource, all: ModSource[], services: AssetServices) {
    const folder = `${OVERRIDES}/${id}`;
    this.#id = id;
    this.#services = services;
    this.#own = new MemoryLocator(path, files);
    this.#packs = all.map((pack) => new MemoryLocator(`${pack.path}/${folder}`, pack.files, `${folder}/`))
      .filter(({ paths }) => paths.length > 0).reverse();
    this.#manager = new AssetManager(services.loaders, [...this.#packs, this.#own]);
    this.#fallback = new AssetManager(services.loaders, [this.#own]);
    this.#manager.on("warning", ({ path: file, text }) => services.warn(`${path}/${file}: ${text}`));
    const ids = all.map(({ id }) => id),
      targets = this.#own.paths.flatMap((file) => file.match(/^overrides\/([^/]+)\//)?.[1] ?? []);
    // A pack may well have files for a mod that is not there, so only a likely slip is named.
    for (const target of new Set(targets).difference(new Set(ids))) {
      if (nearestName(target, ids)) services.warn(`${path}/${OVERRIDES}: ${unknownName("mod", target, ids).message}`);
    }
    for (const file of this.#own.paths) {
      const isSound = SOUND_EXTENSIONS.includes(extensionOf(file)) && !file.startsWith(`${OVERRIDES}/`);
      if (isSound || (file.startsWith(UI_FOLDER) && !/\.[cm]?[jt]s$/.test(file))) this.#publish(file);
    }
  }

  /** A bad file of another mod must not bring this one down, so its own is taken then. */
  load<K extends Kind>(kind: K, given: string): AssetKinds[K] {
    const key = { kind, path: String(given) };
    try {
      return this.#manager.loadNow(key);
    } catch (error) {
      const nearest = error instanceof AssetNotFound && nearestName(key.path, this.#own.paths);
      if (nearest) error.message += `. Did you mean "${nearest}"?`;
      if (!(error instanceof AssetLoadFailed) || error.foundIn === this.#own.name || !this.#own.read(key.path)) {
        throw error;
      }
      this.#services.warn(error.message);
      this.#manager.add(key, this.#fallback.loadNow(key));
      return this.#manager.get(key)!;
    }
  }

  isShadowed(path: string): boolean {
    return this.#packs.some((pack) => pack.read(normalPath(path) ?? ""));
  }

  texture(path: string): Image {
    return fitTexture(path, this.load("image", path));
  }

  /** The picture that a pack has, or maybe the mod itself, under the first of some names without their extension. */
  findTexture(stems: string[], includesOwn: boolean): Image | undefined {
    const extensions = this.#services.loaders.extensionsOf("image");
    const paths = stems.flatMap((stem) => extensions.map((extension) => `${stem}.${extension}`));
    for (const stem of this.#packs.length > 0 ? stems : []) this.#wantedPictures.add(stem);
    for (const locator of includesOwn ? [...this.#packs, this.#own] : this.#packs) {
      const path = paths.find((path) => locator.read(path));
      if (path && locator === this.#own) return this.texture(path);
      try {
        if (path) return fitTexture(`${locator.name}/${path}`, this.load("image", path));
      } catch (error) {
        this.#services.warn((error as Error).message);
      }
    }
  }

  /** Checks a sound, and returns its path for browsers. */
  sound(given: string): string {
    const path = normalPath(String(given)) ?? String(given);
    if (!this.#checkedSounds.has(path)) this.load("sound", path);
    this.#checkedSounds.add(path);
    return `${this.#id}/${path}`;
  }

  /** Checks a font, publishes it with its pages, and returns its path for browsers. */
  font(given: string): string {
    const { pages } = this.load("font", given), path = normalPath(given)!;
    for (const page of pages.map((page) => path.replace(/[^/]*$/, "") + page)) {
      this.load("image", page);
      this.#publish(normalPath(page)!);
    }
    return this.#publish(path);
  }

  /** Checks a picture, publishes it, and returns its path for browsers. Pixels become a file of that name. */
  picture(name: string, given: string | Pixels): string {
    if (typeof given === "string") return (this.load("image", given), this.#publish(normalPath(given)!));
    const { size, data } = given ?? {}, path = `${this.#id}/.textures/${name}.png`;
    if (!Number.isInteger(size) || size < 1 || size > 1024 || data?.length !== 4 * size * size) {
      throw new TypeError(
        "a texture is the path of an image, or { size, data } with four bytes a pixel, up to 1,024 a side",
      );
    }
    this.published.set(path, encodePng({ width: size, height: size, data: new Uint8Array(data) }));
    return path;
  }

  /** Browsers learn of files only as the mods load. After that, only those that they know can be named. */
  uiFiles(isLoading: () => boolean): UiFiles {
    const once = (publish: (path: string) => string): (path: string) => string => {
      const known = new Map<string, string>();
      return (path) =>
        known.getOrInsertComputed(path, () => {
          const isKnown = this.published.has(`${this.#id}/${normalPath(path)}`), published = publish(path);
          if (isKnown || isLoading()) return published;
          this.published.delete(published);
          throw new Error(`"${path}" is not known to browsers. Put it in the mod's ${UI_FOLDER} folder`);
        });
    };
    return {
      image: once((path) => this.picture("", path)),
      font: once((path) => extensionOf(path) === "fnt" ? this.font(path) : this.#webFont(path)),
    };
  }

  /** For once the mod has loaded: files that were meant to shadow one of its own, and do not. */
  reportStrays(): void {
    const targets = [...this.#own.paths, ...this.#wantedPictures.values().map((stem) => `${stem}.png`)];
    for (const pack of this.#packs) {
      const strays = pack.paths.filter((path) =>
        !this.#own.read(path) && !this.#wantedPictures.has(path.replace(/\.\w+$/, ""))
      );
      for (const path of strays.slice(0, 3)) {
        this.#services.warn(`${pack.name}: ${unknownName("file", path, targets).message}`);
      }
    }
  }

  /** `mod.assets`. */
  createApi(addLoader: (kind: Kind, loader: AssetLoader<never>) => void): Assets {
    const manager = this.#manager;
    return {
      load: (kind, path) => this.load(kind, path),
      fromBytes(kind, name, bytes) {
        if (!ArrayBuffer.isView(bytes)) throw new TypeError("fromBytes takes a kind, a file's name and a Uint8Array");
        return manager.fromBytesNow({ kind, path: String(name) }, new Uint8Array(bytes));
      },
      get: (kind, path) => manager.get({ kind, path }),
      add: (kind, path, asset) => manager.add({ kind, path }, asset),
      delete: (kind, path) => manager.delete({ kind, path }),
      clear: () => manager.clear(),
      on(name, listener) {
        if (!EVENTS.includes(name)) throw unknownName("event of assets", name, EVENTS);
        return manager.on(name, checkFunction(`event "${name}"`, listener));
      },
      addLoader: (kind, loader) => addLoader(kind, checkOptions(`the loader of "${kind}"`, loaderEntries, loader)),
    };
  }

  #webFont(path: string): string {
    if (!WEB_FONT_SIGNATURES.includes(String.fromCharCode(...this.load("bytes", path).subarray(0, 4)))) {
      throw new Error(`"${path}" is no TrueType, OpenType or WOFF font`);
    }
    return this.#publish(normalPath(path)!);
  }

  #publish(path: string): string {
    const [bytes] = [...this.#packs, this.#own].flatMap((locator) => locator.read(path) ?? []);
    this.published.set(`${this.#id}/${path}`, bytes);
    return `${this.#id}/${path}`;
  }
}
