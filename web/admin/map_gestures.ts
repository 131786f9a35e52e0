const KEY_STEP = 64;
export const ZOOM_STEP = 1.5;

/** All in CSS pixels, and points from the middle of the canvas. */
export interface Steerable {
  pan(dx: number, dy: number): void;
  zoom(factor: number, x?: number, y?: number): void;
  point(x: number, y: number): void;
}

/** Dragging, pinching, the wheel and the keys. */
export function steer(canvas: HTMLCanvasElement, map: Steerable): void {
  const fingers = new Map<number, [number, number]>();
  const pointOf = ({ offsetX, offsetY }: MouseEvent): [number, number] => [
    offsetX - canvas.clientWidth / 2,
    offsetY - canvas.clientHeight / 2,
  ];
  canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    fingers.set(event.pointerId, pointOf(event));
  });
  canvas.addEventListener("pointermove", (event) => {
    const [x, y] = pointOf(event), before = fingers.get(event.pointerId);
    const other = [...fingers].find(([id]) => id !== event.pointerId)?.[1];
    if (before) {
      fingers.set(event.pointerId, [x, y]);
      map.pan((x - before[0]) / fingers.size, (y - before[1]) / fingers.size);
    }
    if (before && other) {
      const gapTo = ([x, y]: [number, number]): number => Math.max(Math.hypot(x - other[0], y - other[1]), 1);
      map.zoom(gapTo([x, y]) / gapTo(before), (x + other[0]) / 2, (y + other[1]) / 2);
    }
    map.point(x, y);
  });
  canvas.addEventListener("lostpointercapture", ({ pointerId }) => fingers.delete(pointerId));
  canvas.addEventListener("wheel", (event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 33);
    map.zoom(ZOOM_STEP ** Math.max(-1, Math.min(-pixels / 120, 1)), ...pointOf(event));
  }, { passive: false });

  const keys: Record<string, () => void> = {
    ArrowLeft: () => map.pan(KEY_STEP, 0),
    ArrowRight: () => map.pan(-KEY_STEP, 0),
    ArrowUp: () => map.pan(0, KEY_STEP),
    ArrowDown: () => map.pan(0, -KEY_STEP),
    "+": () => map.zoom(ZOOM_STEP),
    "=": () => map.zoom(ZOOM_STEP),
    "-": () => map.zoom(1 / ZOOM_STEP),
  };
  canvas.addEventListener("keydown", (event) => {
    if (!Object.hasOwn(keys, event.key) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    keys[event.key]();
  });
}
