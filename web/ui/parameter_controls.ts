import { linearColor } from "../../common/shading/parameters.ts";
import type { Parameter, Value } from "../../common/shading/types.ts";
import { create } from "./dom.ts";

const WIDTHS: Partial<Record<Parameter["type"], number>> = { vec2: 2, vec3: 3, vec4: 4 };
const SLIDER_STEPS = 100;

/** The rows that change one parameter. */
export interface Control {
  rows: HTMLElement[];
  show(value: Value | undefined): void;
}

/** `BlurScale` as "Blur scale", and `old-film` as "Old film". */
export function titleOf(name: string): string {
  const words = name.replace(/([a-z])([A-Z])/g, "$1 $2").replace(/[-_]/g, " ").toLowerCase();
  return words.replace(/\b(fxaa|ssao)\b|^./g, (letters) => letters.toUpperCase());
}

function row(title: string, { help = "" }: Parameter, input: HTMLInputElement, ...rest: Node[]): HTMLElement {
  input.ariaLabel = title;
  return Object.assign(create("label", "row", create("span", "", title), input, ...rest), { title: help });
}

function createSlider(title: string, parameter: Parameter, change: (value: number) => void): Control {
  // Where the table sets no bounds, the default is the only hint of a scale.
  const usual = [parameter.default ?? 0].flat().map(Number), size = Math.max(1, ...usual.map((n) => Math.abs(n) * 4));
  const min = parameter.min ?? Math.min((parameter.max ?? Infinity) - size, usual.some((n) => n < 0) ? -size : 0);
  const max = parameter.max ?? Math.max(min, 0) + size;
  const step = parameter.type === "int" ? 1 : 10 ** Math.floor(Math.log10((max - min || 1) / SLIDER_STEPS));
  const input = Object.assign(create("input", ""), { type: "range", min, max, step }), output = create("span", "value");
  input.oninput = () => change(input.valueAsNumber);
  return {
    rows: [row(title, parameter, input, output)],
    show: (value = 0) => void (input.value = output.textContent = String(Number(Number(value).toPrecision(4)))),
  };
}

function createVector(title: string, parameter: Parameter, width: number, change: (value: Value) => void): Control {
  let shown: number[] = [];
  const sliders = [..."XYZW"].slice(0, width).map((axis, i) =>
    createSlider(`${title} ${axis}`, parameter, (value) => change(shown.with(i, value)))
  );
  return {
    rows: sliders.flatMap(({ rows }) => rows),
    show(value = Array(width).fill(0)): void {
      shown = value as number[];
      sliders.forEach((slider, i) => slider.show(shown[i]));
    },
  };
}

function createPicker(title: string, parameter: Parameter, change: (value: Value) => void): Control {
  const input = Object.assign(create("input", ""), { type: "color" });
  const digitsOf = (linear: number): string =>
    Math.round(Math.max(0, Math.min(linear, 1)) ** (1 / 2.2) * 255).toString(16).padStart(2, "0");
  let alpha = 1;
  input.oninput = () => change(linearColor(input.value).with(3, alpha));
  return {
    rows: [row(title, parameter, input)],
    show(value = [0, 0, 0, 1]): void {
      alpha = (value as number[])[3];
      input.value = `#${(value as number[]).slice(0, 3).map(digitsOf).join("")}`;
    },
  };
}

function createSwitch(title: string, parameter: Parameter, change: (value: Value) => void): Control {
  const input = Object.assign(create("input", ""), { type: "checkbox" });
  input.oninput = () => change(input.checked);
  return { rows: [row(title, parameter, input)], show: (value) => void (input.checked = value === true) };
}

/** Textures, matrices and arrays have none: they are for mods to set. */
export function createControl(name: string, parameter: Parameter, change: (value: Value) => void): Control | undefined {
  const { type, size } = parameter, title = titleOf(name), width = WIDTHS[type];
  if (size !== undefined) return undefined;
  if (width) return createVector(title, parameter, width, change);
  if (type === "color") return createPicker(title, parameter, change);
  if (type === "bool") return createSwitch(title, parameter, change);
  return type === "float" || type === "int" ? createSlider(title, parameter, change) : undefined;
}
