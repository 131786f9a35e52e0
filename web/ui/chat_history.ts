import { MAX_CHAT_LENGTH } from "../../common/net/protocol.ts";
import type { Preferences } from "./preferences.ts";

const KEPT_LINES = 50;

/** Whether a line is a command that may hold a password. */
export function isSecret(line: string): boolean {
  return /^\s*\/\s*\S*(password|login)/i.test(line);
}

/** The lines that were sent from this device, to step through. What was being typed waits at the end. */
export class ChatHistory {
  readonly #preferences: Pick<Preferences, "get" | "set">;
  #lines: string[] = [];
  #place = 0;
  #draft = "";

  constructor(preferences: Pick<Preferences, "get" | "set">) {
    this.#preferences = preferences;
    this.rewind();
  }

  /** Back to after the newest line, which another tab may have added. */
  rewind(): void {
    this.#lines = this.#preferences.get("chatHistory", [])
      .filter((line) => typeof line === "string" && line.length <= MAX_CHAT_LENGTH);
    this.#place = this.#lines.length;
  }

  add(line: string): void {
    this.rewind();
    if (isSecret(line) || line === this.#lines.at(-1)) return;
    this.#preferences.set("chatHistory", [...this.#lines, line].slice(-KEPT_LINES));
    this.rewind();
  }

  /** What to show in place of `shown`, one line earlier (-1) or later (1). */
  step(way: -1 | 1, shown: string): string {
    const place = this.#place + way;
    if (place < 0 || place > this.#lines.length) return shown;
    if (this.#place === this.#lines.length) this.#draft = shown;
    this.#place = place;
    return this.#lines[place] ?? this.#draft;
  }
}
