import type { Parameter, Parameters, Value, Values } from "./types.ts";

export const LONGEST_ARRAY = 64;

const WIDTHS: Partial<Record<Parameter["type"], number>> = { vec2: 2, vec3: 3, vec4: 4, color: 4, mat3: 9, mat4: 16 };

export function glslTypeOf({ type }: Parameter): string {
  return type === "color" ? "vec4" : type === "texture" ? "sampler2D" : type;
}

/** `#rgb`, `#rrggbb` or `#rrggbbaa` as four linear numbers. */
export function linearColor(text: string): number[] {
  const digits = text.length === 4 ? text.slice(1).replace(/./g, "$&$&") : text.slice(1);
  return digits.padEnd(8, "f").match(/../g)!.map((pair, i) => (parseInt(pair, 16) / 255) ** (i < 3 ? 2.2 : 1));
}

function checkItem(name: string, { type, min = -Infinity, max = Infinity }: Parameter, value: unknown): Value {
  const width = WIDTHS[type], held = (number: number): number => Math.max(min, Math.min(number, max));
  if (type === "color" && typeof value === "string" && /^#([\da-f]{3}|[\da-f]{6}|[\da-f]{8})$/i.test(value)) {
    return linearColor(value);
  }
  if (width && Array.isArray(value) && value.every(Number.isFinite)) {
    const numbers = type === "color" && value.length === 3 ? [...value, 1] : [...value];
    if (numbers.length === width) return numbers.map(held);
  }
  if (type === "float" && Number.isFinite(value)) return held(value as number);
  if (type === "int" && typeof value === "number" && (value | 0) === value) return held(value);
  if ((type === "bool" && typeof value === "boolean") || (type === "texture" && typeof value === "string")) {
    return value;
  }
  const wanted = {
    float: "a number",
    int: "a whole number",
    bool: "true or false",
    texture: "the name of a texture",
    color: `a colour like "#f60", or 3 or 4 linear numbers`,
  }[type as string];
  throw new TypeError(
    `"${name}" must be ${wanted ?? `a list of ${width} numbers`}, not ${JSON.stringify(value)?.slice(0, 60)}`,
  );
}

/** A value as it is kept and sent. Throws if it is not of the parameter's type. */
export function checkParameter(name: string, parameter: Parameter, value: unknown): Value {
  const { size } = parameter, longest = typeof size === "number" ? size : LONGEST_ARRAY;
  if (size === undefined) return checkItem(name, parameter, value);
  if (!Array.isArray(value) || value.length > longest) {
    throw new TypeError(`"${name}" must be a list of up to ${longest} values`);
  }
  return Array.from(value, (item) => checkItem(name, parameter, item));
}

/** The defaults under some values. What does not fit is passed over, since a saved value may be of an older mod. */
export function resolveValues(parameters: Parameters, ...layers: (Values | undefined)[]): Values {
  return Object.fromEntries(
    Object.entries(parameters).flatMap(([name, parameter]) => {
      for (const value of [parameter.default, ...layers.map((layer) => layer?.[name])].reverse()) {
        try {
          if (value !== undefined) return [[name, checkParameter(name, parameter, value)]];
        } catch {
          continue;
        }
      }
      return [];
    }),
  );
}

/** Whether a define or a condition counts it. */
export function isSet(value: Value | undefined): boolean {
  return value !== undefined && value !== false && value !== 0;
}

/** GLSL has no empty array, so one is declared with at least one element. */
export function lengthOf({ size }: Parameter, values: Values): number | undefined {
  return typeof size === "string" ? Math.max(1, Math.min(Number(values[size] ?? 1), LONGEST_ARRAY)) : size;
}

export function definesOf(parameters: Parameters, values: Values): string[] {
  return Object.entries(parameters).filter(([name, { define, type }]) =>
    define && (type === "int" ? name in values : isSet(values[name]))
  )
    .map(([name, { define, type }]) => type === "int" ? `${define} ${values[name]}` : define!);
}
