import type { AssetManager } from "../../common/assets/asset_manager.ts";
import { layOutText } from "../../common/assets/text_layout.ts";
import type { BrowserKinds } from "../assets.ts";
import { create } from "../ui/dom.ts";
import { DrawableImage } from "./drawable_image.ts";

const LINE_PIXELS = 48;
const LINE_BLOCKS = 0.2;
/** In heights of a line. */
const WIDEST = 14;
const MARGIN = 0.25;
const MOST_LINES = 8;
const LARGEST_PIXELS = 2048;
const FONT = `600 ${LINE_PIXELS * 0.72}px system-ui, sans-serif`;

export interface Caption {
  image: DrawableImage;
  /** The size of one of its pixels, in blocks. */
  scale: number;
}

/** Breaks between words where it can, and else between letters. */
function wrap(text: string, fits: (line: string) => boolean): string[] {
  return text.split("\n").flatMap((paragraph) => {
    const lines = [""], words = paragraph.split(/(?<= )/).flatMap((word) => fits(word) ? [word] : [...word]);
    for (const word of words) lines.push(fits(lines.at(-1) + word.trimEnd()) ? lines.pop() + word : word);
    return lines.map((line) => line.trim());
  }).slice(0, MOST_LINES);
}

function plate(
  width: number,
  height: number,
  line: number,
  paint: (context: CanvasRenderingContext2D) => void,
): Caption {
  const margin = Math.ceil(line * MARGIN), [across, down] = [width + 2 * margin, height + margin];
  const image = new DrawableImage(Math.min(across, LARGEST_PIXELS), Math.min(down, LARGEST_PIXELS), { flipY: true });
  image.draw((context) => {
    context.fillStyle = "rgb(14 17 24 / 0.62)";
    context.roundRect(0, 0, across, down, margin);
    context.fill();
    context.translate(margin, margin >> 1);
    paint(context);
  });
  return { image, scale: LINE_BLOCKS / line };
}

function inSystemFont(text: string): Caption {
  const ruler = Object.assign(create("canvas", "").getContext("2d")!, { font: FONT });
  const widthOf = (line: string): number => Math.ceil(ruler.measureText(line).width);
  const lines = wrap(text, (line) => widthOf(line) <= WIDEST * LINE_PIXELS), width = Math.max(...lines.map(widthOf));
  return plate(width, lines.length * LINE_PIXELS, LINE_PIXELS, (context) => {
    Object.assign(context, { font: FONT, fillStyle: "#f3f1ea", textAlign: "center", textBaseline: "middle" });
    lines.forEach((line, i) => context.fillText(line, width / 2, (i + 0.52) * LINE_PIXELS));
  });
}

async function inBitmapFont(text: string, path: string, assets: AssetManager<BrowserKinds>): Promise<Caption> {
  const font = await assets.load({ kind: "font", path }), line = Math.max(font.lineHeight, 1);
  const pages = await Promise.all(
    font.pages.map((page) => assets.load({ kind: "image", path: path.replace(/[^/]*$/, "") + page })),
  );
  const { width, height, glyphs } = layOutText(font, text, WIDEST * line), zoom = Math.ceil(LINE_PIXELS / line);
  return plate(width * zoom, height * zoom, line * zoom, (context) => {
    context.imageSmoothingEnabled = false;
    context.scale(zoom, zoom);
    for (const { glyph: { page, x: left, y: top, width, height }, x, y } of glyphs) {
      if (width > 0 && height > 0) context.drawImage(pages[page], left, top, width, height, x, y, width, height);
    }
  });
}

/** The pictures of the captions in view. */
export class Captions {
  readonly #assets: AssetManager<BrowserKinds>;
  readonly #drawn = new Map<string, { caption?: Caption; isUsed: boolean }>();

  constructor(assets: AssetManager<BrowserKinds>) {
    this.#assets = assets;
  }

  /** Undefined while its font is on the way. `font` is a path, or "" for the system's. */
  get(text: string, font: string): Caption | undefined {
    const key = `${font}\n${text}`, known = this.#drawn.get(key), entry = known ?? { isUsed: true };
    entry.isUsed = true;
    if (known) return known.caption;
    this.#drawn.set(key, entry);
    if (!font) return entry.caption = inSystemFont(text);
    inBitmapFont(text, font, this.#assets).catch(() => inSystemFont(text)).then((caption) => entry.caption = caption);
  }

  /** Lets go of those that have not been asked for since the last call. */
  sweep(): void {
    for (const [key, entry] of this.#drawn) {
      if (!entry.isUsed) entry.caption?.image.delete();
      if (!entry.isUsed) this.#drawn.delete(key);
      entry.isUsed = false;
    }
  }
}
