import { grain, type Painting, patches, pebbles, type Ramp, ramp, sprite, wrap } from "./paint.ts";

export function soil(color: Ramp, seed: number): Painting {
  return (x, y) => {
    const clod = grain(x >> 1, y, seed + 1) > 0.9 ? 2 : grain(x >> 1, y - 1, seed + 1) > 0.9 ? -2 : 0;
    return color(patches(x, y, seed, 4, 2) * 0.9 + grain(x, y, seed) * 0.55 + clod);
  };
}

export function rock(color: Ramp, seed: number): Painting {
  const ledge = (x: number, y: number): number =>
    patches(x, wrap(y), seed, 8, 2) + patches(x, wrap(y), seed + 1, 4, 2) * 0.6;
  return (x, y) => color(ledge(x, y) * 0.8 + (ledge(x, y) - ledge(x, y - 1)) * 0.7 + grain(x, y, seed) * 0.3);
}

export function powder(color: Ramp, seed: number): Painting {
  return (x, y) => color(patches(x, y, seed, 4, 2) * 0.6 + grain(x, y, seed) * 0.65);
}

export function turf(color: Ramp, seed: number): Painting {
  return (x, y) => {
    const blade = grain(x, y, seed + 1) > 0.84 ? 1.2 : grain(x, y - 1, seed + 1) > 0.84 ? -1 : 0;
    return color(patches(x, y, seed, 4) * 0.6 + grain(x, y >> 1, seed) * 0.45 + blade);
  };
}

/** The side of a block whose top hangs over it, and casts a little shadow. */
export function fringe(top: Ramp, below: Painting, seed: number): Painting {
  return (x, y) => {
    const depth = Math.round(6.6 + patches(x, 0, seed, 2) * 1.6 + grain(x, 0, seed) * 0.7);
    if (y < depth) return top(y === depth - 1 ? -1.6 : grain(x, y >> 1, seed) * 0.9);
    return below(x, y)?.map((value, i) => y === depth && i < 3 ? value * 0.76 : value);
  };
}

export function cobbles(color: Ramp, seed: number, count: number): Painting {
  return (x, y) => {
    const { tone, gap, lit } = pebbles(x, y, seed, count);
    return color(gap < 2.6 / count ? -3.2 : tone * 1.1 + lit * 1.5 + grain(x, y, seed) * 0.3);
  };
}

export function moss(seed: number): Painting {
  const color = ramp(0x5f8f3e);
  return (x, y) => {
    const cover = patches(x, y, seed, 4) + grain(x, y, seed) * 0.35;
    return cover > 0.22 ? color(cover * 2.5 - 1.6) : undefined;
  };
}

export function strata(color: Ramp, seed: number): Painting {
  return (x, y) => {
    const band = wrap(y + Math.round(patches(x, y, seed, 8) * 1.2));
    return color([1, 1, 0, 0, -1.6, 1, 0, 0, 0, -1, 0.6, 0, 0, 0, -1, -2][band] + grain(x >> 1, y, seed) * 0.45);
  };
}

export function nuggets(color: Ramp): Painting {
  return sprite([
    "................",
    "..hm.......hm...",
    ".hmmd.....hmmd..",
    "..dd..hm...mdd..",
    "......md........",
    "................",
    ".........hhm....",
    "...hhm..hmmmd...",
    "..hmmmd..ddd....",
    "...mdd..........",
    ".............hm.",
    ".......hhm...md.",
    ".hm...hmmmd.....",
    ".dd....ddd......",
    "................",
  ], { h: color(3), m: color(0), d: color(-4) });
}

export function facets(color: Ramp, seed: number): Painting {
  return (x, y) => {
    const { tone, gap, lit } = pebbles(x, y, seed, 3);
    return color(gap < 0.7 ? 3 : tone * 1.5 + Math.sign(lit) * 1.2 - 1);
  };
}

export function ripples(color: Ramp, seed: number): Painting {
  return (x, y) => color(patches(x, y, seed, 8, 2) * 1.3);
}
