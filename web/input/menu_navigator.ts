import type { Focus } from "./focus.ts";
import { adjust, focusables, isShown, scrollerOf, scrolls } from "./focusables.ts";
import type { Input } from "./input.ts";
import type { ScreenKeyboard } from "./screen_keyboard.ts";
import { type Box, nearestTo, nextInWay, type Way } from "./spatial.ts";
import { isTextField, sendKey } from "./text_fields.ts";

const WAYS = { menuUp: "up", menuDown: "down", menuLeft: "left", menuRight: "right" } as const;
const SCROLL_PIXELS = 60;
const SEARCH_MS = 100;

const boxOf = (control: Element): Box => control.getBoundingClientRect();

/** Works any menu of the page by the functions of the group "menu". It knows none of them by name. */
export class MenuNavigator {
  readonly #input: Input;
  readonly #focus: Focus;
  readonly #keyboard: ScreenKeyboard;
  /** Where the focus last was, for when a menu makes its controls anew. */
  #place?: Box;
  #searchedAt = 0;

  constructor(input: Input, focus: Focus, keyboard: ScreenKeyboard) {
    this.#input = input;
    this.#focus = focus;
    this.#keyboard = keyboard;
    for (const name of Object.keys(WAYS) as (keyof typeof WAYS)[]) {
      input.onRepeat(name, () => keyboard.isOpen ? keyboard.move(WAYS[name]) : this.#move(WAYS[name]));
    }
    input.onPress("confirm", () => keyboard.isOpen ? keyboard.pressKey() : this.#click(false));
    input.onPress("sendAcross", () => this.#current?.matches(".slot") && this.#click(true));
    input.onPress("cancel", () => this.#goBack());
    input.onPress("previousTab", () => this.#switchTab(-1));
    input.onPress("nextTab", () => this.#switchTab(1));
    input.onRepeat("scrollUp", () => this.#scroll(-1));
    input.onRepeat("scrollDown", () => this.#scroll(1));
    focus.on("changed", () => this.#place = undefined);
  }

  get #current(): HTMLElement | undefined {
    const { activeElement: active, body } = document;
    return active instanceof HTMLElement && active !== body && isShown(active) ? active : undefined;
  }

  /** Sees to it that something has the focus while a gamepad is in a menu. */
  update(): void {
    const { device, screen, mapper } = this.#input, now = performance.now();
    if (device !== "gamepad" || screen === "chat" || !mapper.isActive("confirm")) return;
    if (now - this.#searchedAt < SEARCH_MS) return;
    this.#searchedAt = now;
    this.#settle();
  }

  #settle(): HTMLElement | undefined {
    const { activeElement: active } = document, current = this.#current;
    if (current && (current.tabIndex >= 0 || current.matches("[role=tab]") || focusables().includes(current))) {
      this.#place = boxOf(current);
      return current;
    }
    const all = focusables();
    const first = all.find((control) => control.matches(".primary")) ??
      all.find((control) => control.matches(".slot")) ?? all[0];
    // A control that is only hidden has not been made anew: its whole screen has gone.
    this.#go(this.#place && active === document.body ? nearestTo(this.#place, all, boxOf) : first);
    return this.#current;
  }

  #go(control?: HTMLElement): void {
    if (!control) return;
    this.#keyboard.passOver(control);
    control.focus({ preventScroll: true });
    control.scrollIntoView({ block: "nearest", inline: "nearest" });
    this.#place = boxOf(control);
  }

  #move(way: Way): void {
    const current = this.#settle();
    if (!current || ((way === "left" || way === "right") && adjust(current, way === "left" ? -1 : 1))) return;
    const scroller = scrollerOf(current), others = focusables().filter((control) => control !== current);
    const isInSight = (control: HTMLElement): boolean => {
      const around = scrollerOf(control);
      if (!around || around.contains(current)) return true;
      return boxOf(control).bottom > boxOf(around).top && boxOf(control).top < boxOf(around).bottom;
    };
    // What is scrolled out of a list lies over the list's neighbours, so the list goes first.
    const next = nextInWay(boxOf(current), way, others.filter((control) => scroller?.contains(control)), boxOf) ??
      nextInWay(boxOf(current), way, others.filter(isInSight), boxOf);
    if (next) this.#go(next);
    else if (way === "up" || way === "down") this.#scroll(way === "up" ? -1 : 1);
  }

  #click(shiftKey: boolean): void {
    const current = this.#settle();
    if (isTextField(current)) this.#keyboard.reopen();
    else if (current instanceof HTMLSelectElement) adjust(current, 1);
    else current?.dispatchEvent(new MouseEvent("click", { bubbles: true, cancelable: true, shiftKey }));
  }

  #goBack(): void {
    const focus = this.#focus, { mode } = focus, isAllTyping = mode === "chat" || mode === "typing" || mode === "menu";
    if (this.#keyboard.isOpen && !isAllTyping) return this.#keyboard.passOver(document.activeElement);
    if (mode === "photo") return this.#current?.blur();
    // A real Escape cannot resume, because browsers then refuse to lock the pointer.
    if (mode !== "play" && sendKey("Escape") && mode === "paused" && focus.mode === "paused") focus.resume();
  }

  #switchTab(way: 1 | -1): void {
    const tabs = focusables().filter(({ role }) => role === "tab");
    const next = tabs.at((tabs.findIndex(({ ariaSelected }) => ariaSelected === "true") + way) % tabs.length);
    next?.click();
    this.#go(next);
  }

  #scroll(way: 1 | -1): void {
    const scroller = scrollerOf(this.#current ?? null) ??
      [...document.querySelectorAll("[role=dialog], [role=dialog] *, #chat-log")].find(scrolls);
    scroller?.scrollBy(0, way * SCROLL_PIXELS);
  }
}
