import { MAX_TUNING_LENGTH } from "../../../common/net/protocol.ts";
import type { Tuning, Values } from "../../../common/shading/types.ts";
import type { Outbox } from "../outbox.ts";

type Change = { isOn?: boolean; values?: Values };

/**
 * The filters and parameters that have been set, for everyone and for single players. They last until the mods reload,
 * except for the filters that the console has switched.
 */
export class Tunings {
  /** Rises with each change. */
  revision = 0;
  readonly #everyone: Tuning;
  /** By session. */
  readonly #own = new Map<number, Tuning>();
  readonly #saved: Record<string, boolean>;
  readonly #outbox: Outbox;

  constructor(saved: string = "{}", outbox: Outbox) {
    this.#saved = JSON.parse(saved);
    this.#everyone = Object.fromEntries(Object.entries(this.#saved).map(([id, isOn]) => [id, { isOn, values: {} }]));
    this.#outbox = outbox;
  }

  /** Without a session it is for everyone, and takes the place of what single players had of the same. */
  set(id: string, { isOn, values = {} }: Change, session?: number): void {
    const tuning = session === undefined ? this.#everyone : this.#own.getOrInsert(session, {}), old = tuning[id];
    const entry = {
      ...old,
      ...isOn !== undefined && { isOn, switched: this.revision + 1 },
      values: { ...old?.values, ...values },
    };
    if (JSON.stringify({ ...tuning, [id]: entry }).length > MAX_TUNING_LENGTH / 2) {
      throw new RangeError(`the parameters that are set are at most ${MAX_TUNING_LENGTH / 2} characters of JSON`);
    }
    tuning[id] = entry;
    for (
      const own of session === undefined ? this.#own.values().flatMap((tuning) => tuning[id] ? [tuning[id]] : []) : []
    ) {
      if (isOn !== undefined) delete own.isOn, delete own.switched;
      own.values = Object.fromEntries(Object.entries(own.values).filter(([name]) => !(name in values)));
    }
    this.revision++;
  }

  /** For everyone, a filter goes back to how the console has switched it. */
  reset(id: string, session?: number): void {
    if (session === undefined) {
      for (const tuning of [this.#everyone, ...this.#own.values()]) delete tuning[id];
      if (Object.hasOwn(this.#saved, id)) this.set(id, { isOn: this.#saved[id] });
    } else delete this.#own.get(session)?.[id];
    this.revision++;
  }

  save(name: string, isOn: boolean): void {
    this.#outbox.save.properties.push(["filters", JSON.stringify(Object.assign(this.#saved, { [name]: isOn }))]);
  }

  of(session: number): Tuning {
    const all = { ...this.#everyone };
    for (const [id, own] of Object.entries(this.#own.get(session) ?? {})) {
      all[id] = { ...all[id], ...own, values: { ...all[id]?.values, ...own.values } };
    }
    return all;
  }

  /** For when a player leaves. */
  drop(session: number): void {
    this.#own.delete(session);
  }
}
