import type { Author } from "./mods/guard.ts";
import type { Outbox } from "./outbox.ts";
import { unknownName } from "./suggest.ts";

const FLAGS = new Map(Object.entries({ on: true, true: true, yes: true, off: false, false: false, no: false }));

export interface SettingType {
  help: string;
  default: boolean | number;
  min?: number;
  max?: number;
}

function fits(
  { default: usual, min = -Infinity, max = Infinity }: SettingType,
  value: unknown,
): value is boolean | number {
  return typeof value === "number"
    ? typeof usual === "number" && value >= min && value <= max
    : typeof value === typeof usual;
}

/** What the host has chosen. A value stays when its mod goes. */
export class Settings {
  readonly #declared = new Map<string, SettingType & { author?: Author }>();
  readonly #values: Map<string, unknown>;
  readonly #outbox: Outbox;

  constructor(saved: string = "[]", outbox: Outbox) {
    this.#values = new Map(JSON.parse(saved));
    this.#outbox = outbox;
  }

  get names(): string[] {
    return [...this.#declared.keys()].sort();
  }

  get saved(): string {
    return JSON.stringify([...this.#values]);
  }

  declare(name: string, type: SettingType, author?: Author): void {
    if (this.#declared.has(name)) throw new Error(`there is a setting "${name}" already`);
    if (!fits(type, type.default)) throw new RangeError(`setting "${name}": its default is not between min and max`);
    this.#declared.set(name, { ...type, author });
  }

  get(name: string): boolean | number {
    const type = this.#find(name), value = this.#values.get(name);
    return fits(type, value) ? value : type.default;
  }

  describe(name: string): string {
    const value = this.get(name);
    return `${name}: ${typeof value === "number" ? value : value ? "on" : "off"} - ${this.#find(name).help}`;
  }

  /** Takes the value as it was typed. */
  set(name: string, word: string): void {
    const type = this.#find(name), isNumber = typeof type.default === "number";
    const value = isNumber ? /^-?\d{1,15}(\.\d+)?$/.test(word) && Number(word) : FLAGS.get(word.toLowerCase());
    if (!fits(type, value)) {
      const range = (type.min === undefined ? "" : ` from ${type.min}`) +
        (type.max === undefined ? "" : ` up to ${type.max}`);
      throw new Error(`${name} is ${isNumber ? `a number${range}` : "on or off"}, not "${word}"`);
    }
    this.#values.set(name, value);
    this.#outbox.save.properties.push(["settings", this.saved]);
  }

  forget(author: Author): void {
    for (const [name, type] of this.#declared) if (type.author === author) this.#declared.delete(name);
  }

  #find(name: string): SettingType {
    const type = this.#declared.get(name);
    if (!type) throw unknownName("setting", name, this.names);
    return type;
  }
}
