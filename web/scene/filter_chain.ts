import { Emitter } from "../../common/app/emitter.ts";
import { resolveValues } from "../../common/shading/parameters.ts";
import type { FilterType, Tuning, Value, Values } from "../../common/shading/types.ts";

const STATES = ["on", "off", "removed"] as const;

/** What the player has said of a filter. Where they have said nothing, the preset decides. */
interface Choice {
  state?: typeof STATES[number];
  values: Values;
}

/** The player's own choices, as JSON can hold them. */
export interface SavedChain {
  order: string[];
  choices: (Choice & { name: string })[];
}

/** A filter in the chain. */
export interface Link {
  name: string;
  isOn: boolean;
  values: Values;
}

function listIn(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

/**
 * The filters of one player, from the quality preset, their own choices and the server's word. Between the last two, the
 * later wins, for each switch and each value. `chosen` tells of a change to what is saved, and `changed` of any.
 */
export class FilterChain extends Emitter<{ changed: void; chosen: void }> {
  #types: ReadonlyMap<string, FilterType> = new Map();
  #preset: readonly string[] = [];
  #order: string[];
  readonly #choices = new Map<string, Choice>();
  #tuning: ReadonlyMap<string, Tuning[string]> = new Map();
  /** The server's switches, by filter, and its values, as `filter parameter`, that the player has since changed. */
  readonly #overruled = new Set<string>();
  #links: readonly Link[] = [];

  /** What is damaged in `saved` is passed over. Choices of filters that this server lacks are kept for the next. */
  constructor(saved: { order?: unknown; choices?: unknown } = {}) {
    super();
    this.#order = [...new Set(listIn(saved.order).filter((name) => typeof name === "string"))];
    for (const choice of listIn(saved.choices)) {
      const { name, state, values } = Object(choice);
      if (typeof name !== "string") continue;
      this.#choices.set(name, { state: STATES.find((known) => known === state), values: { ...values } });
    }
  }

  /** In the order that they run, which puts those on light first. Every value is there, and fits its parameter. */
  get links(): readonly Link[] {
    return this.#links;
  }

  get types(): ReadonlyMap<string, FilterType> {
    return this.#types;
  }

  get saved(): SavedChain {
    return { order: this.#order, choices: [...this.#choices].map(([name, choice]) => ({ name, ...choice })) };
  }

  /** In the order that they take until the player moves them. */
  setTypes(types: Readonly<Record<string, FilterType>>): void {
    this.#types = new Map(Object.entries(types));
    this.#refresh();
  }

  setPreset(names: readonly string[]): void {
    if (names === this.#preset) return;
    this.#preset = names;
    this.#refresh();
  }

  hear(tuning: Tuning): void {
    for (const [name, { isOn, switched, values }] of Object.entries(tuning)) {
      const old = this.#tuning.get(name);
      // A switch that the console has saved comes back without its number when the mods reload, and is no new word.
      if (isOn !== old?.isOn || (switched !== undefined && switched !== old?.switched)) this.#overruled.delete(name);
      for (const [key, value] of Object.entries(values)) {
        if (JSON.stringify(value) !== JSON.stringify(old?.values[key])) this.#overruled.delete(`${name} ${key}`);
      }
    }
    this.#tuning = new Map(Object.entries(tuning));
    this.#refresh();
  }

  /** This adds one that is not in the chain. */
  switch(name: string, isOn: boolean): void {
    this.#choose(name, { state: isOn ? "on" : "off" });
    this.#commit();
  }

  remove(name: string): void {
    this.#choose(name, { state: "removed", values: {} });
    this.#commit();
  }

  setValue(name: string, key: string, value: Value): void {
    this.#choose(name, { values: { ...this.#choices.get(name)?.values, [key]: value } }, [key]);
    this.#commit();
  }

  /** The filter that it would change places with. One on light never passes one on the picture. */
  neighbourOf(name: string, step: -1 | 1): string | undefined {
    const index = this.#links.findIndex((link) => link.name === name), other = this.#links[index + step]?.name;
    return index >= 0 && this.#types.get(other)?.stage === this.#types.get(name)!.stage ? other : undefined;
  }

  move(name: string, step: -1 | 1): void {
    const other = this.neighbourOf(name, step);
    if (other === undefined) return;
    this.#order = this.#wholeOrder().map((each) => each === name ? other : each === other ? name : each);
    this.#commit();
  }

  /** Makes these the whole chain. */
  replace(links: readonly Link[]): void {
    for (const name of this.#types.keys()) this.#choose(name, { state: "removed", values: {} });
    for (const { name, isOn, values } of links) {
      const keys = Object.keys(this.#types.get(name)?.parameters ?? {});
      this.#choose(name, { state: isOn ? "on" : "off", values }, keys);
    }
    this.#order = [...new Set(links.map(({ name }) => name))];
    this.#commit();
  }

  /** Forgets every choice, which leaves the preset and the server. */
  reset(): void {
    this.#order = [];
    this.#choices.clear();
    this.#overruled.clear();
    this.#commit();
  }

  #choose(name: string, change: Partial<Choice>, keys: string[] = []): void {
    this.#choices.set(name, { values: {}, ...this.#choices.get(name), ...change });
    if (change.state) this.#overruled.add(name);
    for (const key of keys) this.#overruled.add(`${name} ${key}`);
  }

  #commit(): void {
    this.#refresh();
    this.emit("chosen", undefined);
  }

  /** A filter that the player has not placed follows the one that it follows by default. */
  #wholeOrder(): string[] {
    const order = [...this.#order];
    [...this.#types.keys()].forEach((name, i, names) => {
      if (!order.includes(name)) order.splice(order.indexOf(names[i - 1]) + 1, 0, name);
    });
    return order;
  }

  #refresh(): void {
    const order = this.#wholeOrder();
    this.#links = ["light", "picture"]
      .flatMap((stage) => order.filter((name) => this.#types.get(name)?.stage === stage))
      .flatMap((name) => this.#linkOf(name) ?? []);
    this.emit("changed", undefined);
  }

  #linkOf(name: string): Link | undefined {
    const choice = this.#choices.get(name), told = this.#tuning.get(name);
    const state = choice?.state ?? (this.#preset.includes(name) ? "on" : "removed");
    const isOn = (this.#overruled.has(name) ? undefined : told?.isOn) ?? state === "on";
    if (!isOn && state === "removed") return undefined;
    const standing = Object.entries(told?.values ?? {}).filter(([key]) => !this.#overruled.has(`${name} ${key}`));
    const values = resolveValues(this.#types.get(name)!.parameters, choice?.values, Object.fromEntries(standing));
    return { name, isOn, values };
  }
}
