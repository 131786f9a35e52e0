/** Numbers from 0 up to 1, the same run for the same seed. */
export function seededRandom(seed: number): () => number {
  return () => {
    seed = seed + 0x9e3779b9 | 0;
    let hash = Math.imul(seed ^ seed >>> 16, 0x85ebca6b);
    hash = Math.imul(hash ^ hash >>> 13, 0xc2b2ae35);
    return ((hash ^ hash >>> 16) >>> 0) / 2 ** 32;
  };
}
