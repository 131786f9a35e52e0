import type { Model } from "../../../common/voxel/model.ts";
import { Refusal } from "../../modding/api/mod.ts";
import { type HostAccess, ModFault, type Save } from "../frames.ts";
import type { Game, Registries } from "../game.ts";
import { type Cause, playerOf } from "../situation.ts";
import type { Blobs } from "../world/blobs.ts";
import { Job, type JobRecord, type Task } from "./job.ts";
import { type Plan, planFilling, planRevert, planRollback } from "./plans.ts";
import { planStamp } from "./stamp.ts";

const MAX_BUILDS = 256;
const MAX_BUILDS_EACH = 32;
const BUDGET_MS = 8;
/** The commit takes its time too. */
const EFFORT_PER_TICK = 16_000;
/** A build that is over sooner shows no progress. */
const QUIET_TICKS = 4;

/** Large changes on their way into the blocks. Each tick does a little of each, and saves how far it got with that. */
export class Builds {
  readonly jobs: Job[];
  readonly #game: () => Game;
  readonly #registries: Registries;
  readonly #host: HostAccess;
  readonly #blobs: Blobs;
  #isSaved = true;
  #turn = 0;

  constructor(saved: string = "[]", game: () => Game, registries: Registries, host: HostAccess, blobs: Blobs) {
    this.#game = game;
    this.#registries = registries;
    this.#host = host;
    this.#blobs = blobs;
    this.jobs = (JSON.parse(saved) as Partial<JobRecord>[]).map((saved) => {
      const record = { world: 0, via: "", deed: 0, ...saved } as JobRecord;
      // A rollback may find more chunks now, and does no harm in those that it has done.
      if (record.rollback) record.done = 0;
      return new Job(record, () => this.#planOf(record));
    });
  }

  /** It happens in the current situation. `causeOf` is called once nothing stands in the way. */
  start(task: Task, causeOf: () => Cause, { rate, model }: { rate?: number; model?: Model } = {}): void {
    const { situations } = this.#registries, { world, by } = situations.current, { editor, worlds } = this.#game();
    const own = this.jobs.filter(({ record }) => record.by?.name === by?.name);
    if (this.jobs.length >= MAX_BUILDS || own.length >= MAX_BUILDS_EACH) {
      throw new Refusal("Too many builds are under way. Try again in a moment.");
    }
    const plan = task.site || task.filling ? this.#planOf({ ...task, world, id: 0 }, model) : undefined;
    if (plan?.box) editor.demand(worlds.get(world), "build", plan.box);
    const id = Math.max(0, ...this.jobs.map(({ record }) => record.id)) + 1;
    const record = { ...task, ...causeOf(), id, world, by, rate, done: 0, changed: 0 };
    if (model) this.#blobs.setModel(`build:${id}`, model);
    this.jobs.push(new Job(record, () => plan ?? this.#planOf(record)));
    this.#isSaved = false;
  }

  cancel(job: Job): void {
    this.#end(job, true, `Cancelled. ${job.summary}`);
  }

  /** Call it first in a tick, when the journal has all that came before. */
  advance(): void {
    if (this.jobs.length === 0) return;
    const actors = new Set<string>(), deadline = performance.now() + BUDGET_MS;
    // An actor's instant builds go in order, and the next waits for the commit, since it may be the undoing of this one.
    const due = this.jobs.filter(({ record }) =>
      record.rate || (!actors.has(record.actor) && actors.add(record.actor))
    );
    due.push(...due.splice(0, this.#turn++ % due.length));
    for (const job of due) job.startTick();
    for (let effort = 0; due.length > 0 && effort < EFFORT_PER_TICK;) {
      const job = due.shift()!, before = job.effort;
      if (this.#step(job)) due.push(job);
      effort += job.effort - before;
      if (performance.now() > deadline) break;
    }
    this.#isSaved = false;
  }

  /** The share that is done of a player's oldest build. */
  progressOf(name: string): number | undefined {
    return this.jobs.find(({ record, ticks }) => record.by?.name === name && ticks > QUIET_TICKS)?.progress;
  }

  finishTick(save: Save): void {
    if (!this.#isSaved) save.properties.push(["builds", JSON.stringify(this.jobs.map(({ record }) => record))]);
    this.#isSaved = true;
  }

  /** Returns whether it can go on in this tick. */
  #step(job: Job): boolean {
    const { world, by } = job.record;
    try {
      if (!this.jobs.includes(job)) return false;
      const goesOn = !job.isDone && this.#registries.situations.during({ world, by }, () => job.step(this.#game()));
      if (!job.isDone) return goesOn;
      this.#end(job, true, job.summary);
    } catch (error) {
      if (error instanceof ModFault) throw error;
      this.#end(job, false, `A build was stopped: ${(error as Error).message}`);
    }
    return false;
  }

  #end(job: Job, ok: boolean, text: string): void {
    const { record, listeners } = job, name = playerOf(record.actor);
    if (!this.jobs.includes(job)) return;
    this.jobs.splice(this.jobs.indexOf(job), 1);
    this.#isSaved = false;
    if (record.site) this.#blobs.setModel(`build:${record.id}`, undefined);
    for (const listener of listeners) listener(ok, text);
    if (name) this.#game().players.named(name)?.player.tell(text);
  }

  #planOf(
    { id, world, site, filling, reverts, rollback, actor = "" }:
      & Task
      & Pick<JobRecord, "id" | "world">
      & Partial<Cause>,
    given?: Model,
  ): Plan {
    const { blocks } = this.#registries;
    if (filling) return planFilling(filling, world, blocks);
    if (rollback) return planRollback(rollback, this.#host);
    if (!site) return planRevert({ actor, deed: reverts! }, this.#host, blocks);
    const model = given ?? this.#blobs.getModel(`build:${id}`);
    if (!model) throw new Error("its blueprint is lost");
    return planStamp(model, site, world, blocks);
  }
}
