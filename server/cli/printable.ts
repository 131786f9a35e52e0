export const MAX_ENTRY_LENGTH = 4000;

/** Shows control characters as escapes, so that text from players and mods cannot steer a terminal or forge a line. */
export function printable(text: string): string {
  return text.slice(0, MAX_ENTRY_LENGTH)
    .replace(
      /[^\P{Cc}\n]|[\u202a-\u202e\u2066-\u2069]/gu,
      (character) => `\\u{${character.charCodeAt(0).toString(16)}}`,
    )
    .replaceAll("\n", "\n    ");
}

/** JSON leaves some control characters as they are, which a terminal might obey, or a reader take for a line's end. */
export function printableJson(value: unknown): string {
  return JSON.stringify(value).replace(
    /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
