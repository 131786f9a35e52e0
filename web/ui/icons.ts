import { Emitter } from "../../common/app/emitter.ts";
import type { Catalogue } from "../../common/client/catalogue.ts";
import type { Look } from "../../common/net/protocol.ts";
import type { Amount, BlockState } from "../../common/voxel/blocks.ts";
import { meanColor } from "../../common/assets/image.ts";
import { paintOf } from "../../common/voxel/kinds.ts";
import { type Model, PLACEHOLDER_MODEL } from "../../common/voxel/model.ts";
import { UNKNOWN_PAINT } from "../../common/voxel/model_grid.ts";
import { Voxels } from "../../common/voxel/voxels.ts";
import type { BlockArt } from "../render/block_textures.ts";
import { create } from "./dom.ts";
import { drawForm, RISE, SHADES } from "./shape_icon.ts";

const SIZE = 96;
/** Half the width of a block, in pixels. */
const UNIT = 42;
/** The top, the left side and the right side of a unit cube, seen from above: each as where its two edges lead and where it starts. */
const FACES = [[1, 0.5, -1, 0.5, 0, -1.19], [1, 0.5, 0, 1.19, -1, -0.69], [1, -0.5, 0, 1.19, 0, -0.19]];

/** `willReadFrequently` keeps a hundred small canvases off the GPU, and alive when that is reset. */
function blank(width: number): CanvasRenderingContext2D {
  const canvas = Object.assign(create("canvas", "icon"), { width, height: width });
  return Object.assign(canvas.getContext("2d", { willReadFrequently: true })!, { imageSmoothingEnabled: false });
}

function drawBlock(
  context: CanvasRenderingContext2D,
  { draw, form, textures }: BlockState,
  images: ImageData[],
): void {
  const [top, side] = textures;
  if (form) return context.putImageData(drawForm(form, textures.map((index) => images[index]), SIZE, UNIT), 0, 0);
  const face = (image: ImageData, shade: number, ...[a, b, c, d, x, y]: number[]): void => {
    const tile = blank(image.width);
    tile.putImageData(
      new ImageData(image.data.map((value, i) => i % 4 === 3 ? value : value * shade), image.width),
      0,
      0,
    );
    context.setTransform(a, b, c, d, x, y);
    context.drawImage(tile.canvas, -0.004, -0.004, 1.008, 1.008);
  };
  if (draw === "plant") return face(images[side], 1, SIZE, 0, 0, SIZE, 0, -12);
  FACES.forEach((edges, i) =>
    face(images[i === 0 ? top : side], SHADES[i], ...edges.map((value, j) => value * UNIT + [0, 0, 0, 0, 48, 52][j]))
  );
}

/** A copy with at most this many cells a side. */
function coarse({ voxels, size }: Model, most: number): Pick<Model, "voxels" | "size"> {
  const step = Math.ceil(Math.max(size.x, size.y, size.z) / most), copy = new Voxels();
  if (step <= 1) return { voxels, size };
  for (const kind of voxels.kinds) copy.indexOf(kind);
  voxels.forEach((x, y, z, index) => copy.set(Math.floor(x / step), Math.floor(y / step), Math.floor(z / step), index));
  return { voxels: copy, size: { x: size.x / step, y: size.y / step, z: size.z / step } };
}

/** The colour of a kind on each of the three faces. */
function stylesOf(kind: string, { blocks, images }: BlockArt): string[] {
  const { color, finish } = paintOf(kind) ?? UNKNOWN_PAINT, block = blocks.byId(kind);
  return SHADES.map((shade, face) => {
    const base = block ? meanColor(images[block.textures[face && 1]]) : [color >> 16, color >> 8 & 255, color & 255];
    return `rgb(${base.map((value) => value * (finish === "glow" ? 1 : shade))})`;
  });
}

/** The order of the cells is also an order from back to front. */
function drawModel(context: CanvasRenderingContext2D, model: Model, art: BlockArt): void {
  const { size, voxels } = coarse(model, SIZE / 2), width = size.x + size.z, height = width / 2 + size.y * RISE;
  const unit = (SIZE - 6) / Math.max(width, height), left = SIZE / 2 + (size.z - size.x) / 2 * unit;
  const top = (SIZE - height * unit) / 2 + size.y * RISE * unit, styles: string[][] = [];
  voxels.forEach((x, y, z, index) => {
    const isCovered = [voxels.get(x, y + 1, z), voxels.get(x, y, z + 1), voxels.get(x + 1, y, z)];
    FACES.forEach(([a, b, c, d, u, v], i) => {
      if (isCovered[i]) return;
      const across = left + (x - z + u) * unit, down = top + ((x + z) / 2 - y * RISE + v) * unit;
      context.setTransform(a * unit, b * unit, c * unit, d * unit, across, down);
      context.fillStyle = (styles[index] ??= stylesOf(voxels.kinds[index], art))[i];
      context.fillRect(-0.08, -0.08, 1.16, 1.16);
    });
  });
}

/** Small pictures of blocks and objects. `changed` says that those already handed out are out of date. */
export class Icons extends Emitter<{ changed: void }> {
  /** Rises with each `changed`. */
  revision = 0;
  readonly #catalogue: Catalogue;
  readonly #source: { art: BlockArt };
  #drawn = new WeakMap<BlockState | Model, HTMLCanvasElement>();

  constructor(catalogue: Catalogue, source: { art: BlockArt; events: Emitter<{ art: BlockArt }> }) {
    super();
    this.#catalogue = catalogue;
    this.#source = source;
    this.on("changed", () => this.revision++);
    catalogue.on("modelLoaded", () => this.emit("changed", undefined));
    source.events.on("art", () => {
      this.#drawn = new WeakMap();
      this.emit("changed", undefined);
    });
  }

  /** A button that shows a thing, or an empty slot. */
  slot(look: Look & { count?: number } | undefined): HTMLButtonElement {
    const button = create("button", "slot", ...look ? this.#partsOf(look, 1) : []), { count = 1 } = look ?? {};
    button.ariaLabel = look ? this.#catalogue.labelOf(look) + (count > 1 ? ` × ${count}` : "") : "Empty";
    return button;
  }

  /** The same without the button. A count up to `unsaid` is not shown. */
  picture(amount: Amount, className: string, unsaid: number = 0): HTMLElement {
    return create("span", className, ...this.#partsOf(amount, unsaid));
  }

  ofBlock(state: number): HTMLCanvasElement {
    return this.#iconOf(this.#source.art.blocks.byState(state) ?? PLACEHOLDER_MODEL);
  }

  #partsOf({ count = 0, ...look }: Look & { count?: number }, unsaid: number): HTMLElement[] {
    const icon = look.state ? this.ofBlock(look.state) : this.#iconOf(this.#catalogue.modelOf(look));
    return count > unsaid ? [icon, create("b", "count", String(count))] : [icon];
  }

  #iconOf(subject: BlockState | Model): HTMLCanvasElement {
    const { images } = this.#source.art;
    if (!this.#drawn.has(subject)) {
      const context = blank(SIZE);
      if ("voxels" in subject) drawModel(context, subject, this.#source.art);
      else drawBlock(context, subject, images);
      this.#drawn.set(subject, context.canvas);
    }
    const copy = blank(SIZE);
    copy.drawImage(this.#drawn.get(subject)!, 0, 0);
    return copy.canvas;
  }
}
