import * as v from "valibot";
import {
  CONTROL_GROUPS,
  type ControlType,
  DEFAULT_SOURCES,
  isBinding,
  MAX_BINDINGS,
  MAX_COMBINED,
  MAX_CONTROLS,
} from "../../../common/input/bindings.ts";
import type { Control, ControlOptions, Hit, Player } from "../../modding/api/mod.ts";
import type { Author } from "../mods/guard.ts";
import type { Actions } from "../objects/actions.ts";
import { callback, checkOptions, labelFrom, labelSchema } from "../options.ts";
import { unknownName } from "../suggest.ts";

const BINDINGS = `must be a list of up to ${MAX_BINDINGS}, such as ["KeyH", "Shift+KeyG", "PadRS"]`;
const entries = {
  label: v.optional(labelSchema),
  bindings: v.optional(v.pipe(v.array(v.string(BINDINGS), BINDINGS), v.maxLength(MAX_BINDINGS, BINDINGS)), []),
  group: v.optional(v.picklist(CONTROL_GROUPS, 'must be "play" or "vehicle"'), "play"),
  pressed: v.optional(callback<NonNullable<ControlOptions["pressed"]>>()),
  released: v.optional(callback<NonNullable<ControlOptions["released"]>>()),
};

type ControlRecord = ControlType & Pick<ControlOptions, "pressed" | "released"> & {
  author: Author;
  amounts: WeakMap<Player, number>;
};

function checkBinding(id: string, binding: string): void {
  const sources = binding.split("+"), stray = sources.find((source) => !DEFAULT_SOURCES.includes(source));
  if (sources.length > MAX_COMBINED) throw new Error(`control "${id}": at most ${MAX_COMBINED} keys go together`);
  if (stray === undefined) {
    if (isBinding(binding)) return;
    throw new Error(`control "${id}": "${binding}" must combine different keys of one device`);
  }
  const reason = /^(Control|Ctrl|Alt|Meta)/i.test(stray)
    ? "no default may hold Ctrl, Alt or Meta, which belong to the browser"
    : unknownName("key", stray.length === 1 ? `${/\d/.test(stray) ? "Digit" : "Key"}${stray}` : stray, DEFAULT_SOURCES)
      .message.replace(/"[^"]*"/, () => JSON.stringify(stray.slice(0, 80)));
  throw new Error(`control "${id}": ${reason}`);
}

/** The functions that mods let players bind, and how far each player presses them. */
export class Controls {
  readonly #all = new Map<string, ControlRecord>();

  get types(): ControlType[] {
    return [...this.#all.values()].map(({ id, label, group, bindings }) => ({ id, label, group, bindings }));
  }

  declare(author: Author, id: string, options: unknown): Control {
    const { label = labelFrom(id), ...rest } = checkOptions(`control "${id}"`, entries, options);
    const amounts = new WeakMap<Player, number>();
    if (this.#all.has(id)) throw new Error(`control "${id}" is registered twice`);
    if (this.#all.size >= MAX_CONTROLS) throw new RangeError(`all mods together have at most ${MAX_CONTROLS} controls`);
    for (const binding of rest.bindings) checkBinding(id, binding);
    this.#all.set(id, { id, label, ...rest, author, amounts });
    return Object.freeze({ id, amountOf: (player: Player) => amounts.get(player) ?? 0 });
  }

  /** Whether that amount would be a new press. */
  isPress(player: Player, id: string, amount: number): boolean {
    return amount > 0 && !this.#all.get(id)?.amounts.get(player);
  }

  set(player: Player, id: string, amount: number, actions: Actions, hit?: Hit): void {
    const control = this.#all.get(id), before = control?.amounts.get(player) ?? 0;
    if (!control || (before === 0 && control.group === "vehicle" && !player.riding)) return;
    const { author, amounts, pressed, released } = control;
    amounts.set(player, amount);
    if (before === 0 && amount > 0) actions.take(player, { author, run: () => pressed?.({ player, hit }) });
    if (before > 0 && amount === 0) actions.take(player, { author, run: () => released?.({ player }) });
  }

  forget(author: Author): void {
    for (const [id, control] of this.#all) if (control.author === author) this.#all.delete(id);
  }
}
