import { isSecret } from "./chat_history.ts";
import { completed, splitLine, withOption } from "./completion.ts";
import { create } from "./dom.ts";

/** Requests share a limit with the player's other deeds, so a burst of typing makes only one. */
const PAUSE_MS = 120;

/** The listbox of words that could end a command. The keyboard's focus stays in the input all along. */
export class Suggestions {
  readonly #input: HTMLInputElement;
  readonly #list: HTMLElement;
  readonly #ask: (line: string) => void;
  #options: string[] = [];
  /** The index of the highlighted option, or -1. */
  #active = -1;
  /** The line that the options are the server's answer to. */
  #answered?: string;
  #awaited?: { line: string; completes: boolean };
  #timer?: ReturnType<typeof setTimeout>;

  constructor(input: HTMLInputElement, list: HTMLElement, ask: (line: string) => void) {
    this.#input = input;
    this.#list = list;
    this.#ask = ask;
  }

  get isOpen(): boolean {
    return this.#options.length > 0;
  }

  close(): void {
    clearTimeout(this.#timer);
    this.#awaited = this.#answered = undefined;
    this.#show([]);
  }

  /** For when the line has changed. Until the server answers, those options stay that may still fit. */
  follow(): void {
    const line = this.#input.value, { head, word } = splitLine(line);
    if (!line.startsWith("/") || (head !== "/" && isSecret(line))) return this.close();
    const isSameWord = head === splitLine(this.#awaited?.line ?? this.#answered ?? "").head;
    this.#show(isSameWord ? this.#options.filter((option) => option.toLowerCase().includes(word.toLowerCase())) : []);
    this.#answered = undefined;
    this.#awaited = { line, completes: false };
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#ask(line), PAUSE_MS);
  }

  /** Takes the server's answer, unless typing has overtaken it. */
  hear(line: string, options: string[]): void {
    if (line !== this.#awaited?.line || line !== this.#input.value) return;
    const { completes } = this.#awaited, active = this.#options[this.#active];
    this.#awaited = undefined;
    this.#answered = line;
    this.#show(options);
    this.#highlight(options.indexOf(active));
    if (completes) this.complete();
  }

  /** Goes round the options, by way of none. */
  move(way: -1 | 1): void {
    const places = this.#options.length + 1;
    this.#highlight((this.#active + 1 + way + places) % places - 1);
  }

  /** Types the highlighted option. False if there is none. */
  accept(): boolean {
    if (this.#active < 0) return false;
    this.#type(withOption(this.#input.value, this.#options[this.#active]));
    return true;
  }

  /** What Tab does, now or once the server has answered. False if there is nothing to complete. */
  complete(): boolean {
    const line = this.#input.value;
    if (this.accept()) return true;
    if (line === this.#answered) {
      if (!this.isOpen) return false;
      this.#type(completed(line, this.#options));
      return true;
    }
    this.follow();
    if (!this.#awaited) return false;
    clearTimeout(this.#timer);
    this.#awaited.completes = true;
    this.#ask(line);
    return true;
  }

  #type(line: string): void {
    this.#input.value = line;
    this.#input.focus();
    this.follow();
  }

  #show(options: string[]): void {
    this.#options = options;
    this.#list.replaceChildren(...options.map((option, index) =>
      Object.assign(create("li", "option", option), {
        id: `${this.#list.id}-${index}`,
        role: "option",
        onclick: () => this.#type(withOption(this.#input.value, option)),
      })
    ));
    this.#list.hidden = !this.isOpen;
    this.#input.ariaExpanded = String(this.isOpen);
    this.#highlight(-1);
  }

  #highlight(active: number): void {
    const rows = [...this.#list.children];
    this.#active = active;
    rows.forEach((row, index) => row.ariaSelected = String(index === active));
    if (active < 0) return this.#input.removeAttribute("aria-activedescendant");
    this.#input.setAttribute("aria-activedescendant", rows[active].id);
    rows[active].scrollIntoView({ block: "nearest" });
  }
}
