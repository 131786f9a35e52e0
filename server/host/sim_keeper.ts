import type { ModPackage, SoundPackage } from "../modding/package.ts";
import { isSamePlan, type LastGood, Roster } from "../modding/roster.ts";
import { ModFault, type ModProblem, type Started, type StartFrame, type WorldEvent } from "../sim/frames.ts";
import type { Log } from "./log.ts";
import type { SimProcess } from "./sim_process.ts";

type ModsEvent = Extract<WorldEvent, { type: "mods" }>;

const HEADLINES: Record<ModProblem["state"], string> = {
  failed: "did not load",
  stale: "did not load, so its last good version runs",
  off: "is switched off until it changes",
};

/** Keeps a sim running with the best set of mods that will load, and says what becomes of them. */
export class SimKeeper {
  sim?: SimProcess;
  readonly #roster: Roster;
  readonly #spawn: () => SimProcess;
  readonly #log: Log;
  #running: SoundPackage[] = [];
  #announced?: { mods: SoundPackage[]; problems: Set<string> };
  #unheard?: ModsEvent;

  constructor(spawn: () => SimProcess, log: Log, lastGood?: LastGood) {
    this.#roster = new Roster(lastGood);
    this.#spawn = spawn;
    this.#log = log;
  }

  /** Returns whether the sim must be replaced for that. */
  install(packages: ModPackage[]): boolean {
    this.#roster.install(packages);
    const isCurrent = isSamePlan(this.#roster.plan().mods, this.#running);
    if (isCurrent && this.sim) this.#announce();
    return !isCurrent;
  }

  /** Starts a sim. Each mod that fails is tried in its last good version, in a sim that has not seen the bad one. */
  async start(frame: Omit<StartFrame, "mods">): Promise<Started> {
    while (true) {
      const { mods } = this.#roster.plan(),
        reject = (id: string, text: string, isFinal: boolean): void => {
          const mod = mods.find((mod) => mod.id === id);
          if (!mod) throw new Error(`the simulation blames "${id}", which it was not given`);
          this.#roster.reject(mod, isFinal ? `${mod.path}: ${text}` : text, isFinal);
        };
      this.sim = this.#spawn();
      try {
        const started = await this.sim.start({ ...frame, mods: mods.map(({ source }) => source) });
        for (const { id, text } of started.failures) reject(id, text, false);
        this.#running = this.#roster.plan().mods;
        if (this.#running.every((mod) => mods.includes(mod))) {
          this.#announce();
          return started;
        }
      } catch (error) {
        if (!(error instanceof ModFault)) throw error;
        reject(error.mod, error.message, true);
      }
      await this.stop();
    }
  }

  /** What the sim has yet to hear of the mods. */
  get events(): WorldEvent[] {
    return this.#unheard ? [this.#unheard] : [];
  }

  /** A tick with those events has been saved. */
  confirm(): void {
    if (this.#unheard) this.#roster.confirm(this.#running);
    this.#unheard = undefined;
  }

  /** Returns whether it could: the mod must be one that is running. */
  switchOff({ mod, message }: ModFault): boolean {
    const isRunning = this.#running.some(({ id }) => id === mod);
    if (isRunning) this.#roster.switchOff(mod, message);
    return isRunning;
  }

  async stop(): Promise<void> {
    await this.sim?.stop();
    this.sim = undefined;
  }

  #announce(): void {
    const { problems } = this.#roster.plan(), mods = this.#running, before = this.#announced;
    const complaints = problems.map(({ id, state, text }) => `Mod "${id}" ${HEADLINES[state]}: ${text}`);
    const changes = !before ? [] : [
      ...mods.filter(({ hash }) => !before.mods.some((old) => old.hash === hash))
        .map(({ id }) => `Mod "${id}" is ${before.mods.some((old) => old.id === id) ? "reloaded" : "loaded"}.`),
      ...before.mods.filter(({ id }) => ![...mods, ...problems].some((other) => other.id === id)).map(({ id }) =>
        `Mod "${id}" is removed.`
      ),
    ];
    const notices = [
      ...changes.map((text) => ({ isError: false, text })),
      ...complaints.filter((text) => !before?.problems.has(text)).map((text) => ({ isError: true, text })),
    ];
    for (const { isError, text } of notices) this.#log(isError ? "error" : "info", text);
    this.#announced = { mods, problems: new Set(complaints) };
    this.#unheard = { type: "mods", problems, notices: [...this.#unheard?.notices ?? [], ...notices] };
  }
}
