import { Emitter } from "../app/emitter.ts";
import { type Device, deviceOf, DEVICES, isBinding, MAX_BINDINGS } from "./bindings.ts";

export interface InputFunction {
  id: string;
  label: string;
  group: string;
  /** The defaults, for all devices. */
  bindings: readonly string[];
  /** For a button on a touch screen, where the label is too long. */
  short?: string;
  /** What works it on a device besides its bindings, and cannot be changed. */
  fixed?: Partial<Record<Device, string>>;
  /** Without a binding on one of these, a player could not get back to the Controls screen. */
  neededOn?: readonly Device[];
}

/** The ids of the functions that are active together, in layers. The first layer goes before the others. */
export type Context = readonly (readonly string[])[];

export interface Conflict {
  binding: string;
  other: InputFunction;
  /** Which of the two the binding works, where both are active. */
  winner: "both" | "this" | "other";
}

type Choices = Partial<Record<Device, string[]>>;

/** Every function with its bindings: the player's where they have chosen, and otherwise the defaults. */
export class Keymap extends Emitter<{ changed: void; chosen: void }> {
  #functions = new Map<string, InputFunction>();
  /** Those for a mod that is gone are kept, since it may come back. */
  readonly #chosen = new Map<string, Choices>();

  /** Whatever is damaged in `saved` is left out. */
  constructor(functions: readonly InputFunction[], saved: object = {}) {
    super();
    this.setFunctions(functions);
    for (const [id, choices] of Object.entries(saved)) {
      for (const device of DEVICES) {
        const list: unknown = choices?.[device];
        if (!Array.isArray(list)) continue;
        const bindings = list.filter(isBinding).filter((binding) => deviceOf(binding) === device);
        if (bindings.length > 0 || list.length === 0) this.choose(id, device, bindings);
      }
    }
  }

  get functions(): InputFunction[] {
    return [...this.#functions.values()];
  }

  get saved(): object {
    return Object.fromEntries(this.#chosen);
  }

  setFunctions(functions: readonly InputFunction[]): void {
    this.#functions = new Map(functions.map((entry) => [entry.id, entry]));
    this.emit("changed", undefined);
  }

  get(id: string): InputFunction | undefined {
    return this.#functions.get(id);
  }

  /** Without a device, those of all. */
  bindingsOf(id: string, device?: Device): string[] {
    if (!device) return DEVICES.flatMap((device) => this.bindingsOf(id, device));
    return this.#chosen.get(id)?.[device] ?? this.#defaultsOf(id, device);
  }

  isChanged(id: string, device: Device): boolean {
    return this.bindingsOf(id, device).join() !== this.#defaultsOf(id, device).join();
  }

  /** Returns false, and changes nothing, if that would leave a function that is needed without a binding. */
  choose(id: string, device: Device, bindings: readonly string[]): boolean {
    if (bindings.length === 0 && this.get(id)?.neededOn?.includes(device)) return false;
    this.#chosen.set(id, { ...this.#chosen.get(id), [device]: [...new Set(bindings)].slice(0, MAX_BINDINGS) });
    this.#announce();
    return true;
  }

  /** Without an id, every function. */
  reset(device: Device, id?: string): void {
    for (const [other, choices] of this.#chosen) {
      if (id === undefined || id === other) delete choices[device];
      if (Object.keys(choices).length === 0) this.#chosen.delete(other);
    }
    this.#announce();
  }

  /** The game's own defaults that give way to each other are meant to, and are not reported. */
  conflictsOf(id: string, device: Device, contexts: readonly Context[]): Conflict[] {
    const found = new Map<string, Conflict>(), own = this.bindingsOf(id, device);
    const isMeant = (id: string, binding: string): boolean =>
      !id.includes(":") && this.#defaultsOf(id, device).includes(binding);
    for (const context of contexts) {
      const depth = context.findIndex((layer) => layer.includes(id));
      if (depth < 0) continue;
      context.forEach((layer, otherDepth) => {
        for (const other of layer.filter((other) => other !== id)) {
          for (const binding of this.bindingsOf(other, device).filter((binding) => own.includes(binding))) {
            const winner = depth === otherDepth ? "both" : depth < otherDepth ? "this" : "other";
            if (winner !== "both" && isMeant(id, binding) && isMeant(other, binding)) continue;
            found.set(`${other} ${binding}`, { binding, other: this.get(other)!, winner });
          }
        }
      });
    }
    return [...found.values()];
  }

  #defaultsOf(id: string, device: Device): string[] {
    return this.get(id)?.bindings.filter((binding) => deviceOf(binding) === device) ?? [];
  }

  #announce(): void {
    this.emit("changed", undefined);
    this.emit("chosen", undefined);
  }
}
