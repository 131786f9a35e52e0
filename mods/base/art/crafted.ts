import { grain, type Painting, patches, type Ramp, ramp, SIZE, wrap } from "./paint.ts";

/** How many pixels lie between this one and the tile's edge. */
function inset(x: number, y: number): number {
  return Math.min(x, y, SIZE - 1 - x, SIZE - 1 - y);
}

export function masonry(color: Ramp, mortar: Ramp, width: number, height: number): Painting {
  return (x, y) => {
    const course = Math.floor(y / height), shifted = wrap(x + course % 2 * width / 2);
    const u = shifted % width, v = y % height;
    if (u === width - 1 || v === height - 1) return mortar(grain(x, y, 1) * 0.7);
    const bevel = v === 0 || u === 0 ? 1 : v === height - 2 || u === width - 2 ? -0.8 : 0;
    return color(grain(Math.floor(shifted / width), course, 7) * 0.9 + bevel + patches(x, y, 3, 2) * 0.6);
  };
}

export function shingles(color: Ramp): Painting {
  return (x, y) => {
    const course = y >> 2, shifted = wrap(x + course % 2 * 2), u = shifted % 4, v = y % 4;
    const tone = v === 0 || (v === 3 && u === 3) ? -3 : u === 3 ? -1.6 : v - 1.6;
    return color(tone + grain(shifted >> 2, course, 9) * 0.7);
  };
}

export function marble(color: Ramp): Painting {
  return (x, y) => {
    const vein = Math.abs(patches(x + y, y, 11, 8) + patches(x, y, 12, 4) * 0.35);
    return color(x === SIZE - 1 || y === SIZE - 1 ? -2 : vein < 0.06 ? -3 : vein < 0.16 ? -1 : 0);
  };
}

export function plaster(color: Ramp): Painting {
  return (x, y) =>
    color(patches(x, y, 21, 4) * 0.6 + grain(x, y, 21) * 0.45 - (x === SIZE - 1 || y === SIZE - 1 ? 1.6 : 0));
}

export function plate(color: Ramp): Painting {
  return (x, y) => {
    const isRivet = [x, y].every((place) => place === 2 || place === SIZE - 3);
    return color(inset(x, y) === 0 ? -3 : isRivet ? 2 : grain(x >> 3, y, 23) * 0.4);
  };
}

function isGlint(x: number, y: number): boolean {
  return (x + y === 7 && x >= 2 && y >= 2) || (x + y === 10 && x >= 4 && y >= 4) ||
    (x + y === 24 && x >= 11 && y >= 11);
}

export function pane(frame: Ramp): Painting {
  return (x, y) => inset(x, y) === 0 ? frame(x === 0 || y === 0 ? 0.6 : -2) : isGlint(x, y) ? frame(2) : undefined;
}

export function stainedPane(hex: number): Painting {
  const rim = ramp(hex, 1, 215), body = ramp(hex, 1, 120), glint = ramp(hex, 1, 170);
  return (x, y) => inset(x, y) === 0 ? rim(-1) : isGlint(x, y) ? glint(5) : body(0);
}

export function lantern(hex: number): Painting {
  const iron = ramp(0x4a4038), glow = ramp(hex);
  return (x, y) => {
    const edge = inset(x, y), fromCorner = Math.min(x, SIZE - 1 - x) + Math.min(y, SIZE - 1 - y);
    if (edge === 0 || fromCorner < 4) return iron(x + y < SIZE - 1 ? 1 : -1);
    // The middle of a lamp burns towards white.
    const heat = Math.max(Math.round(4.4 - Math.hypot(x - 7.5, y - 7.5) * 0.62), 0) / 5;
    return glow(edge === 1 ? -2 : 0).map((value) => value + (255 - value) * heat);
  };
}
