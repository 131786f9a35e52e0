// Paints a panel's DOM on a canvas. The browser has laid it out, so it wraps and aligns just as on the screen.
import { type NinePatch, sidesOf } from "../../common/ui/style.ts";
import { create } from "../ui/dom.ts";
import { LOOKS } from "./dresser.ts";
import { GLYPHS } from "./text.ts";
import type { UiAssets } from "./ui_assets.ts";

type Context = CanvasRenderingContext2D;

const GRAPHEMES = new Intl.Segmenter();
const MOST_TINTS = 16;
const tints = new WeakMap<ImageBitmap, Map<string, HTMLCanvasElement>>();

function tinted(image: ImageBitmap, color: string): HTMLCanvasElement {
  const known = tints.get(image) ?? new Map(), { width, height } = image;
  if (known.has(color)) return known.get(color);
  const context = Object.assign(create("canvas", ""), { width, height }).getContext("2d", {
    willReadFrequently: true,
  })!;
  Object.assign(context, { fillStyle: color }).fillRect(0, 0, width, height);
  for (const operation of ["multiply", "destination-in"]) {
    Object.assign(context, { globalCompositeOperation: operation }).drawImage(image, 0, 0);
  }
  if (known.size >= MOST_TINTS) known.clear();
  tints.set(image, known.set(color, context.canvas));
  return context.canvas;
}

function paintPatch(context: Context, image: ImageBitmap, { slices, scale = 1 }: NinePatch, box: DOMRect): void {
  const [top, right, bottom, left] = sidesOf(slices), { width, height } = image;
  const factor = Math.min(scale, box.width / (left + right), box.height / (top + bottom));
  const us = [0, left, width - right, width],
    xs = [box.left, box.left + left * factor, box.right - right * factor, box.right].map(Math.round);
  const vs = [0, top, height - bottom, height],
    ys = [box.top, box.top + top * factor, box.bottom - bottom * factor, box.bottom].map(Math.round);
  context.imageSmoothingEnabled = scale <= 1;
  for (let i = 0; i < 9; i++) {
    const x = i % 3, y = Math.floor(i / 3);
    if (us[x + 1] <= us[x] || vs[y + 1] <= vs[y]) continue;
    context.drawImage(
      image,
      us[x],
      vs[y],
      us[x + 1] - us[x],
      vs[y + 1] - vs[y],
      xs[x],
      ys[y],
      xs[x + 1] - xs[x],
      ys[y + 1] - ys[y],
    );
  }
}

/** The lines that the browser has broken a text into. */
function linesOf(node: Text): { text: string; left: number; top: number }[] {
  const range = new Range(), lines: ReturnType<typeof linesOf> = [];
  range.selectNodeContents(node);
  const boxes = range.getClientRects();
  if (boxes.length === 1) return [{ text: node.data, left: boxes[0].left, top: boxes[0].top }];
  for (const { segment, index } of GRAPHEMES.segment(node.data)) {
    range.setStart(node, index);
    range.setEnd(node, index + segment.length);
    const box = [...range.getClientRects()].findLast(({ width }) => width > 0), line = lines.at(-1);
    if (!box) continue;
    if (line && Math.abs(line.top - box.top) < box.height / 2) {
      Object.assign(line, { text: line.text + segment, left: Math.min(line.left, box.left) });
    } else lines.push({ text: segment, left: box.left, top: box.top });
  }
  return lines;
}

function paintText(
  context: Context,
  node: Text,
  { fontStyle, fontWeight, fontSize, fontFamily, color }: CSSStyleDeclaration,
): void {
  Object.assign(context, {
    font: `${fontStyle} ${fontWeight} ${fontSize} ${fontFamily}`,
    fillStyle: color,
    textAlign: "left",
  });
  const ascent = context.measureText("").fontBoundingBoxAscent;
  for (const { text, left, top } of linesOf(node)) context.fillText(text, left, top + ascent);
}

function paintBox(context: Context, element: Element, style: CSSStyleDeclaration): void {
  const radius = parseFloat(style.borderTopLeftRadius), border = parseFloat(style.borderTopWidth);
  const outline = ({ x, y, width, height }: DOMRect, inset: number): void => {
    context.beginPath();
    context.roundRect(x + inset, y + inset, width - 2 * inset, height - 2 * inset, Math.max(radius - inset, 0));
  };
  for (const box of element.getClientRects()) {
    outline(box, 0);
    Object.assign(context, { fillStyle: style.backgroundColor }).fill();
    if (border > 0) {
      outline(box, border / 2),
        Object.assign(context, { strokeStyle: style.borderTopColor, lineWidth: border }).stroke();
    }
    if (element.matches(".ui-caret")) {
      Object.assign(context, { fillStyle: style.color }).fillRect(box.x - 1, box.y, 2, box.height);
    }
  }
}

function paintElement(context: Context, element: Element, assets: UiAssets): void {
  const style = getComputedStyle(element), box = element.getBoundingClientRect(), { x, y, width, height } = box;
  if (style.display === "none" || style.opacity === "0") return;
  const { glyph, page } = GLYPHS.get(element) ?? {},
    { patch } = LOOKS.get(element)?.look ?? {},
    picture = patch && assets.picture(patch.image);
  context.save();
  context.globalAlpha *= Number(style.opacity);
  if (glyph && page) {
    context.imageSmoothingEnabled = width < glyph.width;
    if (width * height > 0) {
      context.drawImage(
        tinted(page.image, style.color),
        glyph.x,
        glyph.y,
        glyph.width,
        glyph.height,
        x,
        y,
        width,
        height,
      );
    }
  } else if (picture) paintPatch(context, picture.image, patch, box);
  else paintBox(context, element, style);
  if (element instanceof HTMLCanvasElement && element.width > 0) {
    Object.assign(context, { imageSmoothingEnabled: !element.matches(".ui-pixelated") }).drawImage(
      element,
      x,
      y,
      width,
      height,
    );
  }
  if (style.overflowY !== "visible") context.beginPath(), context.rect(x, y, width, height), context.clip();
  for (const child of element.childNodes) {
    if (child instanceof Text) paintText(context, child, style);
    else paintElement(context, child as Element, assets);
  }
  if (style.overflowY === "auto" && element.scrollHeight > element.clientHeight + 1) {
    const share = height / element.scrollHeight;
    Object.assign(context, { fillStyle: "#8888" }).fillRect(
      x + width - 5,
      y + element.scrollTop * share,
      4,
      height * share,
    );
  }
  context.restore();
}

/** The surface fills the canvas. */
export function paintSurface(context: Context, surface: HTMLElement, assets: UiAssets): void {
  const { x, y, width, height } = surface.getBoundingClientRect(), { canvas } = context;
  for (const caret of surface.querySelectorAll(".ui-caret")) {
    const mirror = caret.parentElement!,
      box = mirror.getBoundingClientRect(),
      { right, bottom } = caret.getBoundingClientRect();
    mirror.scrollBy(
      Math.max(right + 2 - box.right, Math.min(right - box.left, 0)),
      Math.max(bottom - box.bottom, Math.min(bottom - box.top - 20, 0)),
    );
  }
  context.clearRect(0, 0, canvas.width, canvas.height);
  context.scale(canvas.width / width, canvas.height / height);
  context.translate(-x, -y);
  paintElement(context, surface, assets);
}
