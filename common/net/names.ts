export const MAX_NAME_LENGTH = 20;

const VALID_NAME = /^[\p{L}\p{N}][\p{L}\p{M}\p{N}_.-]*$/u;

/** A name as it is shown. Names are single words, so spaces become underscores. */
export function tidyName(name: string): string {
  return name.normalize("NFKC").trim().replace(/\s+/g, "_");
}

/** What is wrong with a tidied name, if anything. */
export function problemWithName(name: string): string | undefined {
  if (name === "") return "Choose a name first.";
  if (name.length > MAX_NAME_LENGTH) return `A name has at most ${MAX_NAME_LENGTH} characters.`;
  if (!VALID_NAME.test(name)) return "A name starts with a letter or a digit, and goes on with those or _ . -";
}

/** Names with the same key belong to the same player. */
export function nameKey(name: string): string {
  return tidyName(name).toLowerCase();
}

/** It follows from the name, so that the server and every client agree. */
export function seedOf(name: string): number {
  return [...name].reduce((sum, letter) => Math.imul(sum ^ letter.codePointAt(0)!, 0x01000193), 0x811c9dc5) >>> 0;
}

/** A player's own colour, as three bytes of sRGB. */
export function colorOf(name: string): number[] {
  const seed = seedOf(name), hue = Math.imul(seed ^ seed >>> 15, 0x85ebca6b) / 2 ** 32;
  return [0, 1, 2].map((channel) => Math.round(150 + 85 * Math.cos((hue - channel / 3) * 2 * Math.PI)));
}
