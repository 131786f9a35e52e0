import { grain, type Painting, patches, pebbles, type Ramp, ramp, SIZE, wrap } from "./paint.ts";

export function bark(color: Ramp, seed: number): Painting {
  return (x, y) => {
    const ridge = wrap(x + Math.round(patches(x >> 2 << 2, y, seed, 4) * 1.4), 4);
    return color([-2.4, 0.8, 0.2, -0.6][ridge] + patches(x, y, seed + 1, 1, 4) * 0.9);
  };
}

export function birchBark(seed: number): Painting {
  const pale = ramp(0xdedbcf, 0.5), scar = ramp(0x4d4742);
  return (x, y) => {
    const mark = patches(x, y, seed, 4, 1);
    return mark > 0.66 ? scar(grain(x, y, seed)) : pale(mark > 0.45 ? -4 : patches(x, y, seed + 1, 2, 8) * 1.4);
  };
}

export function rings(wood: Ramp, rim: Painting): Painting {
  return (x, y) => {
    const dx = Math.abs(x - 7.5), dy = Math.abs(y - 7.5);
    if (Math.max(dx, dy) > 7) return rim(x, y);
    const ring = Math.floor(Math.max(dx, dy, (dx + dy) * 0.62));
    return wood((ring % 2 === 0 ? -1.2 : 0.6) + grain(x, y, 5) * 0.3);
  };
}

export function planks(color: Ramp, seed: number): Painting {
  return (x, y) => {
    const board = y >> 2, along = wrap(x - [3, 11, 6, 14][board]);
    if (y % 4 === 3) return color(-3 + grain(x >> 2, y, seed) * 0.6);
    if (along === 0) return color(-2);
    return color(grain(board, 0, seed) * 0.6 + patches(x, y, seed, 8, 1) * 0.9 + (y % 4 === 0 ? 0.6 : 0));
  };
}

export function leaves(color: Ramp, seed: number): Painting {
  return (x, y) => {
    const { tone, gap, lit } = pebbles(x, y, seed, 4);
    if (grain(x >> 1, y >> 1, seed) > 0.9) return undefined;
    return color(gap < 0.5 ? -2 : tone * 0.9 + lit * 1.8);
  };
}

export function cactusSide(color: Ramp): Painting {
  const spine = ramp(0xe9e2b0);
  return (x, y) =>
    x % 4 === 1 && (y + (x >> 2) * 3) % 5 === 0 ? spine(0) : color([0, 1, 0, -2][x % 4] + grain(x, y >> 2, 3) * 0.5);
}

export function bookshelf(wood: Ramp): Painting {
  const covers = [0xa5433c, 0x3f6a9c, 0x4f8a4c, 0xc79a3e, 0x7b4f91, 0xd8cdb4].map((hex) => ramp(hex));
  return (x, y) => {
    const shelf = y >> 3, row = y % 8, book = (x - 1) >> 1;
    if (x === 0 || x === SIZE - 1 || row === 0 || row === 7) return wood(row === 7 ? -1.5 : grain(x >> 2, y, 2) * 0.7);
    if (row < 2.4 + grain(book, shelf, 4) * 1.3) return wood(-12);
    return covers[(book * 5 + shelf * 3 + (book >> 1)) % covers.length](row === 5 ? 3 : x % 2 === 0 ? -2 : 0);
  };
}
