import { isComposing } from "./bindings.ts";
import type { Focus } from "./focus.ts";
import type { Input } from "./input.ts";
import { isActedOut, isTextField } from "./text_fields.ts";

/** These work a control that has the focus. */
const CONTROL_KEYS = /^(Arrow|Shift|Space|Enter|NumpadEnter|Tab)/;

/** Only some browsers have it, and only in a secure context. */
interface LayoutSource {
  keyboard?: { getLayoutMap?(): Promise<Map<string, string>> };
}

/** Feeds keys to the input by their place, so that they lie the same in every layout. The slash goes by its character. */
export function connectKeyboard(input: Input, focus: Focus): void {
  const { mapper } = input, sourcesByCode = new Map<string, string>();

  const release = (code: string): void => {
    const source = sourcesByCode.get(code);
    sourcesByCode.delete(code);
    if (source && ![...sourcesByCode.values()].includes(source)) input.feed(source, 0);
  };

  const isForPage = ({ target, code }: KeyboardEvent): boolean => {
    if (input.screen === "play" || /^F\d/.test(code)) return false;
    const isOnControl = target instanceof HTMLElement && target !== document.body;
    return input.screen === "chat" || isTextField(target) || (isOnControl && CONTROL_KEYS.test(code));
  };

  /** A shortcut is the browser's, unless the player has bound its Ctrl or Alt. Some layouts need AltGr for the slash. */
  const isForBrowser = (event: KeyboardEvent, source: string): boolean => {
    const isBound = (modifier: string): boolean =>
      source === modifier || mapper.isInUse(modifier) ||
      mapper.resolve(source).some(({ sources }) => sources.includes(modifier));
    if (source === "/" && event.getModifierState("AltGraph")) return false;
    return event.metaKey || (event.ctrlKey && !isBound("Control")) || (event.altKey && !isBound("Alt"));
  };

  const press = (event: KeyboardEvent): void => {
    const { code, key } = event, { isRecording } = input;
    // A phone's own keyboard sends keys too.
    if (!(input.device === "touch" && isTextField(event.target))) input.use("keyboard");
    // With Meta held, macOS tells of no key that comes up.
    if (key === "Meta") return [...sourcesByCode.keys()].forEach(release);
    if (isComposing(event) || !code) return;
    if (!(event.shiftKey || event.altKey || event.ctrlKey)) input.learnKey(code, key);
    const isSlash = key === "/" && (isRecording || mapper.resolve("/").length > 0);
    const source = isSlash ? "/" : code.replace(/^(Shift|Control|Alt)(Left|Right)$/, "$1"), { mode } = focus;
    if (!isRecording && (key === "Escape" || isForPage(event) || isForBrowser(event, source))) return;
    if (isRecording || mapper.resolve(source).length > 0) event.preventDefault();
    if (key === "Escape") input.stopRecording();
    else if (!event.repeat) {
      // A key whose release was lost must not keep its next press from counting.
      for (const [other, held] of sourcesByCode) if (other === code || (isSlash && held === source)) release(other);
      sourcesByCode.set(code, source);
      input.feed(source, 1);
    }
    // The key that has opened a screen is not also the first key of that screen.
    if (isRecording || focus.mode !== mode) event.stopImmediatePropagation();
  };

  addEventListener("keydown", (event) => isActedOut(event) || press(event), true);
  addEventListener("keyup", (event) => {
    // Space presses a button as it comes up.
    if (input.isRecording && sourcesByCode.has(event.code)) event.preventDefault();
    if (!isActedOut(event)) release(event.code);
  }, true);
  input.on("dropped", () => sourcesByCode.clear());
  (navigator as LayoutSource).keyboard?.getLayoutMap?.()
    .then((layout) => layout.forEach((character, code) => input.learnKey(code, character)), () => {});
}
