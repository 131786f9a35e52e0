import { create, element } from "../ui/dom.ts";
import type { Input } from "./input.ts";
import type { Way } from "./spatial.ts";
import { erase, isTextField, moveCaret, sendKey, submit, type TextField, type } from "./text_fields.ts";

/** Without and with capitals. Between them they have every sign that a command can need. */
const PAGES = [
  ["1234567890-=", "qwertyuiop[]", "asdfghjkl:_'", "zxcvbnm,./?!"],
  ["~@#$%^&*()+|", "QWERTYUIOP{}", 'ASDFGHJKL;`"', "ZXCVBNM<>\\?!"],
];
const COLUMNS = 12;
const WIDE_KEYS = [["capitals", "Shift"], ["space", "Space"], ["erase", "Erase"], ["submit", "Enter"]] as const;
const ROWS = PAGES[0].length + 1;

/** Lets a gamepad type into whichever text field has the focus. The field keeps that, and the keys never take it. */
export class ScreenKeyboard {
  readonly #input: Input;
  readonly #board = element("screen-keyboard");
  #field?: TextField;
  /** It has the focus, but the player is only passing through, or has put the keyboard away. */
  #passed: Element | null = null;
  #page = 0;
  #row = 1;
  #column = 0;
  readonly #actions = {
    capitals: () => this.#page = 1 - this.#page,
    space: (field: TextField) => type(field, " "),
    erase,
    submit: (field: TextField) => {
      submit(field);
      if (field.closest("[role=dialog]") && field instanceof HTMLInputElement) this.passOver(field);
    },
    complete: () => sendKey("Tab"),
    caretLeft: (field: TextField) => moveCaret(field, -1),
    caretRight: (field: TextField) => moveCaret(field, 1),
  };

  constructor(input: Input) {
    this.#input = input;
    for (const name of ["capitals", "submit", "complete"] as const) {
      input.onPress(name, () => this.#do(this.#actions[name]));
    }
    for (const name of ["space", "erase", "caretLeft", "caretRight"] as const) {
      input.onRepeat(name, () => this.#do(this.#actions[name]));
    }
    input.on("device", () => this.update());
  }

  get isOpen(): boolean {
    return !!this.#field;
  }

  /** Keeps it closed while that has the focus. */
  passOver(control: Element | null): void {
    this.#passed = control;
    if (control === this.#field) this.update();
  }

  reopen(): void {
    this.#passed = null;
    this.update();
  }

  /** Follows the focus. */
  update(): void {
    const active = document.activeElement;
    if (active !== this.#passed) this.#passed = null;
    const isWanted = this.#input.device === "gamepad" && this.#input.screen !== "play" && !this.#passed;
    const field = isWanted && isTextField(active) && !active.readOnly ? active : undefined;
    if (field === this.#field) return this.#echo();
    this.#field = field;
    this.#board.hidden = !field;
    this.#input.setFacts({ isSpelling: !!field });
    [this.#page, this.#row, this.#column] = [0, 1, 0];
    if (!field) return;
    // It goes to the half of the screen that the field is not in.
    this.#board.classList.toggle("high", field.getBoundingClientRect().top > innerHeight * 0.62);
    this.#show();
  }

  move(way: Way): void {
    const stride = this.#row === ROWS - 1 ? COLUMNS / WIDE_KEYS.length : 1;
    if (way === "up" || way === "down") this.#row = (this.#row + (way === "up" ? ROWS - 1 : 1)) % ROWS;
    else this.#column = (this.#column + (way === "left" ? COLUMNS - stride : stride)) % COLUMNS;
    this.#show();
  }

  pressKey(): void {
    const character = PAGES[this.#page][this.#row]?.[this.#column];
    this.#do(character ? (field) => type(field, character) : this.#actions[WIDE_KEYS[this.#wideKey][0]]);
  }

  get #wideKey(): number {
    return Math.floor(this.#column / COLUMNS * WIDE_KEYS.length);
  }

  #do(action: (field: TextField) => unknown): void {
    if (!this.#field) return;
    action(this.#field);
    this.update();
    this.#show();
  }

  /** The field itself may be covered, or out of sight. */
  #echo(): void {
    const field = this.#field, line = element("screen-keyboard-text");
    if (!field) return;
    const value = field.type === "password" ? "•".repeat(field.value.length) : field.value;
    const at = field.selectionStart ?? value.length, parts = [value.slice(0, at).slice(-36), value.slice(at, at + 12)];
    [...line.children].forEach((part, i) => part.textContent === parts[i] || (part.textContent = parts[i]));
  }

  #show(): void {
    const key = (className: string, isCurrent: boolean, ...content: (Node | string)[]): HTMLElement =>
      Object.assign(create("li", className, ...content), { ariaCurrent: String(isCurrent) });
    element("screen-keyboard-keys").replaceChildren(
      ...PAGES[this.#page].flatMap((characters, row) =>
        [...characters].map((character, column) => key("", row === this.#row && column === this.#column, character))
      ),
      ...WIDE_KEYS.map(([name, label], i) =>
        key("wide", this.#row === ROWS - 1 && i === this.#wideKey, label, create("kbd", "", this.#input.labelOf(name)))
      ),
    );
    this.#echo();
  }
}
