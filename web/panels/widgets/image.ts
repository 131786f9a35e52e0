import { MAX_EVENT_NUMBERS } from "../../../common/net/panel_messages.ts";
import { PIXEL_DIGITS, type TreeNode } from "../../../common/ui/tree.ts";
import { create } from "../../ui/dom.ts";
import { cssColor } from "../css.ts";
import { arrowOf, grip, part, type Point, shareOf, type WidgetMakers } from "./widget.ts";

/** The arrow keys cross a picture from a file in this many steps. */
const KEY_STEPS = 32;

function drawPixels(
  context: CanvasRenderingContext2D,
  { rows, palette }: NonNullable<TreeNode<"image">["pixels"]>,
): void {
  const theme = getComputedStyle(document.documentElement);
  const colors = palette.map((color) =>
    cssColor(color).replace(/^var\((.*)\)$/, (_, name) => theme.getPropertyValue(name))
  );
  rows.forEach((row, y) => {
    for (const { 0: run, index: x } of row.matchAll(/(.)\1*/g)) {
      context.fillStyle = colors[PIXEL_DIGITS.indexOf(run[0])] ?? "transparent";
      context.fillRect(x, y, run.length, 1);
    }
  });
}

/** One that can be drawn on takes a drag, or the arrow keys and Enter. */
export const IMAGE: WidgetMakers<"image"> = {
  image({ assets, send, sendSoon, changed }) {
    const canvas = create("canvas", ""), context = canvas.getContext("2d", { willReadFrequently: true })!;
    const cursor = create("span", "ui-cursor"), element = part("div", "", "ui-image", canvas, cursor);
    const within = (share: number): number => Math.max(0, Math.min(share, 0.9999));
    let drawn: unknown,
      drawings = 0,
      steps = { x: KEY_STEPS, y: KEY_STEPS },
      cell = { x: 0, y: 0 },
      stroke: Point[] = [];
    const extend = (point: Point): void => {
      const { x, y } = shareOf(canvas, point), last = stroke.at(-1), own = stroke;
      if (last && Math.hypot((within(x) - last.x) * steps.x, (within(y) - last.y) * steps.y) < 0.4) return;
      own.splice(MAX_EVENT_NUMBERS / 2 - 1, 1, { x: within(x), y: within(y) });
      sendSoon(() => (send("draw", own.flatMap(({ x, y }) => [x, y])), own.splice(0, own.length - 1)));
    };
    const drawsOn = (): void => {
      grip(element, { start: (point) => (stroke = [], extend(point)), move: extend, end: () => sendSoon() });
      element.onkeydown = (event) => {
        const { x = 0, y = 0 } = arrowOf(event) ?? {};
        cell = { x: (cell.x + x + steps.x) % steps.x, y: (cell.y + y + steps.y) % steps.y };
        if (event.key === "Enter" || event.key === " ") {
          send("draw", [(cell.x + 0.5) / steps.x, (cell.y + 0.5) / steps.y]);
        }
        changed();
      };
    };
    return {
      element,
      update({ src, pixels, label = "", isDrawable, disabled }): void {
        const image = src ? assets.picture(src)?.image : undefined, version = image ?? JSON.stringify(pixels);
        const isActive = isDrawable && !disabled,
          percent = (count: number, of: number): string => `${100 * count / of}%`;
        if (isActive && !element.onkeydown) drawsOn();
        Object.assign(element, {
          role: isActive ? "application" : label ? "img" : null,
          ariaLabel: label || (isActive ? "Picture" : null),
        });
        element.classList.toggle("ui-grip", isActive);
        if (isActive) element.tabIndex = 0;
        else element.removeAttribute("tabindex");
        if (pixels) steps = { x: pixels.rows[0].length, y: pixels.rows.length };
        Object.assign(cursor.style, {
          left: percent(cell.x, steps.x),
          top: percent(cell.y, steps.y),
          width: percent(1, steps.x),
          height: percent(1, steps.y),
        });
        if (version === drawn) return;
        drawn = version;
        canvas.dataset.version = `${++drawings}`;
        [canvas.width, canvas.height] = pixels ? [steps.x, steps.y] : [image?.width ?? 1, image?.height ?? 1];
        canvas.classList.toggle("ui-pixelated", !!pixels || canvas.width <= 64);
        if (pixels) drawPixels(context, pixels);
        else if (image) context.drawImage(image, 0, 0);
      },
    };
  },
};
