/** A number from 0 up to 1 that depends only on the three whole numbers. */
export function chance(a: number, b: number, seed: number): number {
  let hash = Math.imul(a, 0x27d4eb2d) ^ Math.imul(b + 0x7f4a7c15, 0x165667b1) ^ Math.imul(seed + 1, 0x9e3779b1);
  hash = Math.imul(hash ^ hash >>> 15, 0x85ebca6b);
  hash = Math.imul(hash ^ hash >>> 13, 0xc2b2ae35);
  return ((hash ^ hash >>> 16) >>> 0) / 2 ** 32;
}

/** A run of such numbers. */
export function sequence(a: number, b: number, seed: number): () => number {
  const start = Math.floor(chance(a, b, seed) * 2 ** 31);
  let count = 0;
  return () => chance(start, count++, seed);
}

export function mix(from: number, to: number, share: number): number {
  return from + (to - from) * share;
}

/** 0 up to `low`, 1 from `high` on, and a smooth curve between. */
export function smoothstep(low: number, high: number, value: number): number {
  if (value <= low) return 0;
  if (value >= high) return 1;
  const share = (value - low) / (high - low);
  return share * share * (3 - 2 * share);
}
