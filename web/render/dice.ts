/** Numbers from 0 to 1 that look random, and are the same for everyone who gives the same whole numbers. */
export function diceFor(...keys: number[]): () => number {
  const stir = (value: number): number => {
    value = Math.imul(value ^ value >>> 16, 0x85ebca6b);
    value = Math.imul(value ^ value >>> 13, 0xc2b2ae35);
    return value ^ value >>> 16;
  };
  let state = keys.reduce((all, key) => stir(all + key | 0), 0x9e3779b9);
  return () => (stir(state = state + 0x9e3779b9 | 0) >>> 0) / 2 ** 32;
}
