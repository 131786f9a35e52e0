import { type Device, MAX_BINDINGS, TOUCH_SOURCES } from "../../common/input/bindings.ts";
import type { Conflict, Context, InputFunction } from "../../common/input/keymap.ts";
import { GROUPS } from "../input/functions.ts";
import type { Input } from "../input/input.ts";
import { create } from "./dom.ts";

export interface RowParts {
  input: Input;
  device: Device;
  contexts: Context[];
  /** Asks for a binding, to take the place of the one with that index. */
  rebind(entry: InputFunction, index: number): void;
  choose(entry: InputFunction, bindings: string[]): void;
}

const PLACES: Record<string, string> = {
  TouchTap: "Tap the world",
  TouchHold: "Hold on the world",
  TouchTop1: "Top button 1",
  TouchTop2: "Top button 2",
  TouchTop3: "Top button 3",
};

function inWords({ binding, other, winner }: Conflict, { group }: InputFunction, input: Input): string {
  const start = `${input.describe(binding)} is also “${other.label}”`;
  if (winner === "both") return `${start}. Both will happen.`;
  return winner === "this"
    ? `${start}, which gives way to this in “${GROUPS[group]}”.`
    : `${start}, which goes first in “${GROUPS[other.group]}”.`;
}

/** What is wrong with a function's bindings, a sentence each. */
export function problemsOf(entry: InputFunction, { input, device, contexts }: RowParts): string[] {
  const isRisky = input.keymap.bindingsOf(entry.id, device).some((binding) => /Control|Alt/.test(binding));
  return [
    ...input.keymap.conflictsOf(entry.id, device, contexts).map((conflict) => inWords(conflict, entry, input)),
    ...isRisky ? ["The browser keeps some shortcuts for itself: Ctrl + W closes the tab."] : [],
  ];
}

/** `key` finds the same button again once the row has been made anew. */
function button(className: string, text: string, ariaLabel: string, key: string, onclick: () => void): HTMLElement {
  const made = Object.assign(create("button", className, text), { ariaLabel, onclick });
  made.dataset.key = key;
  return made;
}

function keyButtons(entry: InputFunction, parts: RowParts): HTMLElement[] {
  const { input, device } = parts, { id, label } = entry, bindings = input.keymap.bindingsOf(id, device);
  const fixed = entry.fixed?.[device], add = (): void => parts.rebind(entry, bindings.length);
  return [
    ...fixed ? [create("span", "fixed", fixed)] : [],
    ...bindings.map((binding, i) => {
      const text = input.describe(binding);
      return create(
        "span",
        "binding",
        button("", text, `${label}: change ${text}`, `${id} ${i}`, () => parts.rebind(entry, i)),
        button(
          "clear",
          "×",
          `${label}: clear ${text}`,
          `${id} clear`,
          () => parts.choose(entry, bindings.toSpliced(i, 1)),
        ),
      );
    }),
    ...bindings.length < MAX_BINDINGS
      ? [button("sign", "+", `${label}: add a binding`, `${id} ${bindings.length}`, add)]
      : [],
  ];
}

/** A finger has no keys to press, so it chooses from the places and gestures that there are. */
function placeChooser(entry: InputFunction, { input, choose }: RowParts): HTMLElement {
  const [chosen = ""] = input.keymap.bindingsOf(entry.id, "touch");
  const unbound = entry.fixed?.touch ??
    (entry.id.includes(":") ? "Its own button" : entry.group === "photo" ? "Nothing" : "Under More");
  const options = TOUCH_SOURCES.map((source) => new Option(PLACES[source] ?? input.describe(source), source));
  const select = create("select", "", new Option(unbound, ""), ...options);
  select.dataset.key = `${entry.id} 0`;
  select.onchange = () => choose(entry, select.value ? [select.value] : []);
  return Object.assign(select, { value: chosen, ariaLabel: entry.label });
}

export function bindingRow(entry: InputFunction, parts: RowParts): HTMLElement {
  const { input: { keymap }, device } = parts, { id, label } = entry;
  const reset = keymap.isChanged(id, device)
    ? [button("sign", "↺", `${label}: reset`, `${id} reset`, () => keymap.reset(device, id))]
    : [];
  return create(
    "li",
    "",
    create("span", "function", label, ...id.includes(":") ? [" ", create("small", "", id.split(":")[0])] : []),
    create(
      "span",
      "bindings",
      ...device === "touch" ? [placeChooser(entry, parts)] : keyButtons(entry, parts),
      ...reset,
    ),
    ...problemsOf(entry, parts).map((problem) => create("p", "conflict", problem)),
  );
}
