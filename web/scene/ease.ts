/** Goes a share of the way, and after a long frame no more than all of it. */
export function ease(value: number, wanted: number, share: number): number {
  return value + (wanted - value) * Math.min(share, 1);
}
