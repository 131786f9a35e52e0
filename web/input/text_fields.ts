export type TextField = HTMLInputElement | HTMLTextAreaElement;

const TEXT_TYPES = ["text", "search", "password", "url", "tel", "email", "number"];
const ownEvents = new WeakSet<Event>();

export function isTextField(target: unknown): target is TextField {
  return target instanceof HTMLTextAreaElement ||
    (target instanceof HTMLInputElement && TEXT_TYPES.includes(target.type));
}

/** Acts out a key for whatever has the focus. Returns false if a listener has taken it. */
export function sendKey(key: string): boolean {
  const [down, up] = ["keydown", "keyup"].map((type) =>
    new KeyboardEvent(type, { key, code: key, bubbles: true, cancelable: true })
  );
  ownEvents.add(down).add(up);
  const target = document.activeElement ?? document.body, isLeft = target.dispatchEvent(down);
  target.dispatchEvent(up);
  return isLeft;
}

/** Such a key says nothing of what the player holds. */
export function isActedOut(event: Event): boolean {
  return ownEvents.has(event);
}

/** Fields for numbers and addresses tell of no selection, and are edited at their end. */
function selectionOf({ selectionStart, selectionEnd, value }: TextField): [number, number] {
  return [selectionStart ?? value.length, selectionEnd ?? value.length];
}

function replace(field: TextField, start: number, end: number, text: string): void {
  const value = field.value.slice(0, start) + text + field.value.slice(end);
  if (field.readOnly || (text && field.maxLength >= 0 && value.length > field.maxLength)) return;
  field.value = value;
  if (field.selectionStart !== null) field.setSelectionRange(start + text.length, start + text.length);
  const inputType = text ? "insertText" : "deleteContentBackward";
  field.dispatchEvent(new InputEvent("input", { bubbles: true, data: text || null, inputType }));
}

export function type(field: TextField, text: string): void {
  replace(field, ...selectionOf(field), text);
}

export function erase(field: TextField): void {
  const [start, end] = selectionOf(field), last = [...field.value.slice(0, start)].at(-1) ?? "";
  replace(field, start === end ? start - last.length : start, end, "");
}

export function moveCaret(field: TextField, way: 1 | -1): void {
  if (field.selectionStart === null) return;
  const at = field.selectionStart,
    passed = way > 0 ? [...field.value.slice(at)][0] : [...field.value.slice(0, at)].pop();
  field.selectionStart = field.selectionEnd = at + way * (passed?.length ?? 0);
}

/** Does what the Enter key would. */
export function submit(field: TextField): void {
  if (!sendKey("Enter")) return;
  if (field instanceof HTMLTextAreaElement) return type(field, "\n");
  field.dispatchEvent(new Event("change", { bubbles: true }));
  field.form?.requestSubmit();
}
