import { Emitter } from "../../common/app/emitter.ts";
import type { AssetManager } from "../../common/assets/asset_manager.ts";
import type { BitmapFont } from "../../common/assets/font.ts";
import type { Session } from "../../common/client/session.ts";
import type { NamedStyle, Styles } from "../../common/ui/style.ts";
import type { BrowserKinds } from "../assets.ts";
import { create } from "../ui/dom.ts";

/** For the canvas, and for CSS. */
export interface Picture {
  image: ImageBitmap;
  url: string;
}

export interface GlyphFont {
  font: BitmapFont;
  pages: Picture[];
}

/** The mods' styles, and the pictures and fonts that panels name. Each is undefined until `changed` says that it has come. */
export class UiAssets extends Emitter<{ changed: void }> {
  /** Rises with each `changed`. */
  revision = 0;
  readonly #assets: AssetManager<BrowserKinds>;
  readonly #loaded = new Map<string, { value?: unknown }>();
  #styles: Partial<Styles> = {};
  #releases: (() => void)[] = [];
  #families = 0;

  constructor({ events, catalogue }: Session, assets: AssetManager<BrowserKinds>) {
    super();
    this.#assets = assets;
    events.on("content", () => {
      this.clear();
      this.#styles = JSON.parse(catalogue.content.ui.styles);
      this.#announce();
    });
  }

  get colors(): Styles["colors"] {
    return this.#styles.colors ?? {};
  }

  layersOf(style: string): NamedStyle[] {
    return this.#styles.named?.[style] ?? [];
  }

  picture(path: string): Picture | undefined {
    return this.#get(`picture ${path}`, () => this.#loadPicture(path));
  }

  glyphFont(path: string): GlyphFont | undefined {
    return this.#get(`glyphs ${path}`, async () => {
      const font = await this.#assets.load({ kind: "font", path }), folder = path.replace(/[^/]*$/, "");
      return { font, pages: await Promise.all(font.pages.map((page) => this.#loadPicture(folder + page))) };
    });
  }

  /** The name of its family. */
  webFont(path: string): string | undefined {
    return this.#get(`font ${path}`, async () => {
      const bytes = await this.#assets.load({ kind: "bytes", path }), family = `mod-font-${++this.#families}`;
      const face = await new FontFace(family, bytes.slice()).load();
      // A worker's and a page's font sets have these two, and the DOM's types lack them.
      const fonts = document.fonts as FontFaceSet & Set<FontFace>;
      fonts.add(face);
      this.#releases.push(() => fonts.delete(face));
      return family;
    });
  }

  clear(): void {
    for (const release of this.#releases.splice(0)) release();
    this.#loaded.clear();
  }

  #get<Value>(key: string, load: () => Promise<Value>): Value | undefined {
    const known = this.#loaded.get(key), entry = known ?? {};
    if (known) return known.value as Value;
    this.#loaded.set(key, entry);
    load().then(
      (value) => (entry.value = value, this.#announce()),
      (error) => console.warn("%s: %s", key, error.message),
    );
  }

  async #loadPicture(path: string): Promise<Picture> {
    const image = await this.#assets.load({ kind: "image", path }), { width, height } = image;
    const canvas = Object.assign(create("canvas", ""), { width, height });
    canvas.getContext("2d", { willReadFrequently: true })!.drawImage(image, 0, 0);
    const url = URL.createObjectURL((await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve)))!);
    this.#releases.push(() => URL.revokeObjectURL(url));
    return { image, url };
  }

  #announce(): void {
    this.revision++;
    this.emit("changed", undefined);
  }
}
