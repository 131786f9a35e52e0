import { sourcesOf } from "./bindings.ts";

const NAMES = new Map(Object.entries({
  MouseLeft: "Left click",
  MouseMiddle: "Middle click",
  MouseRight: "Right click",
  ArrowUp: "↑",
  ArrowDown: "↓",
  ArrowLeft: "←",
  ArrowRight: "→",
  Control: "Ctrl",
  Backquote: "`",
  Minus: "-",
  Equal: "=",
  BracketLeft: "[",
  BracketRight: "]",
  Backslash: "\\",
  Semicolon: ";",
  Quote: "'",
  Comma: ",",
  Period: ".",
  PadUp: "D-pad ↑",
  PadDown: "D-pad ↓",
  PadLeft: "D-pad ←",
  PadRight: "D-pad →",
  TouchStickFar: "Stick beyond its rim",
}));

function inWords(name: string): string {
  return name.replace(/(?<=[a-z])[A-Z\d]/g, (start) => ` ${start.toLowerCase()}`);
}

/** A binding as players read it. `layout` has what the keys say on their keyboard, by code, as far as that is known. */
export function describeBinding(binding: string, layout?: ReadonlyMap<string, string>): string {
  return sourcesOf(binding).map((source) =>
    layout?.get(source) ?? NAMES.get(source) ?? inWords(source.replace(/^(Key|Digit|Pad|Touch)(?=[A-Z\d])/, ""))
  ).join(" + ");
}
