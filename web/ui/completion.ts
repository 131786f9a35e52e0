import { MAX_CHAT_LENGTH } from "../../common/net/protocol.ts";

/** A command line, split before the word that is being typed. */
export function splitLine(line: string): { head: string; word: string } {
  const head = line.match(/^(.*\s|\/?)/s)![0];
  return { head, word: line.slice(head.length) };
}

/** The line with an option as its last word, ready for the next. */
export function withOption(line: string, option: string): string {
  return `${splitLine(line).head}${option} `.slice(0, MAX_CHAT_LENGTH);
}

/** What Tab makes of a line: as much as all the options agree on, and if that adds nothing, the first of them. */
export function completed(line: string, options: string[]): string {
  if (options.length === 0) return line;
  const { head, word } = splitLine(line), letters = [...options[0]];
  const split = letters.findIndex((_, i) =>
    !options.every((each) => each.startsWith(letters.slice(0, i + 1).join("")))
  );
  const shared = split < 0 ? options[0] : letters.slice(0, split).join("");
  const isProgress = shared.length > word.length && shared.toLowerCase().includes(word.toLowerCase());
  return options.length > 1 && isProgress ? (head + shared).slice(0, MAX_CHAT_LENGTH) : withOption(line, options[0]);
}
