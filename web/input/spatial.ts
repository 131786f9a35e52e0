export interface Box {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

export type Way = "up" | "down" | "left" | "right";

/** How much worse it is to lie to the side than to lie far ahead. */
const SIDEWAYS_COST = { up: 0.3, down: 0.3, left: 20, right: 20 };

/** Its extent along a way, and across it. */
function turned({ left, right, top, bottom }: Box, way: Way): [number, number, number, number] {
  if (way === "left" || way === "right") {
    return way === "right" ? [left, right, top, bottom] : [-right, -left, top, bottom];
  }
  return way === "down" ? [top, bottom, left, right] : [-bottom, -top, left, right];
}

function least<Item>(items: readonly Item[], costOf: (item: Item) => number): Item | undefined {
  let best: Item | undefined, lowest = Infinity;
  for (const item of items) {
    const cost = costOf(item);
    if (cost < lowest) [best, lowest] = [item, cost];
  }
  return best;
}

/** What lies next in a direction. Up and down go to the nearest row, and left and right keep to theirs. */
export function nextInWay<Item>(
  from: Box,
  way: Way,
  items: readonly Item[],
  boxOf: (item: Item) => Box,
): Item | undefined {
  const [start, end, low, high] = turned(from, way), isAcross = way === "left" || way === "right";
  return least(items, (item) => {
    const [otherStart, otherEnd, otherLow, otherHigh] = turned(boxOf(item), way);
    if ((otherStart + otherEnd) / 2 < end || otherStart < (start + end) / 2) return Infinity;
    const aside = Math.max(otherLow - high, low - otherHigh, 0), offset = Math.abs(otherLow + otherHigh - low - high);
    const sideways = aside * SIDEWAYS_COST[way];
    return Math.max(otherStart - end, 0) + (isAcross ? sideways : Math.min(sideways, end - start)) + offset / 200;
  });
}

export function nearestTo<Item>(from: Box, items: readonly Item[], boxOf: (item: Item) => Box): Item | undefined {
  return least(items, (item) => {
    const { left, right, top, bottom } = boxOf(item);
    return Math.hypot(left + right - from.left - from.right, top + bottom - from.top - from.bottom);
  });
}
