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
