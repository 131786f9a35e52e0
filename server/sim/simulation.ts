import { Core } from "../../common/core/core.ts";
import { type PlacedObject, TICKS_PER_SECOND } from "../../common/net/protocol.ts";
import { type Address, TERRAIN } from "../../common/voxel/coordinates.ts";
import type { ModDefinition } from "../modding/api/mod.ts";
import { Commands } from "./commands/commands.ts";
import { filterCommand } from "./commands/filter_command.ts";
import { gameCommands } from "./commands/game_commands.ts";
import { historyCommands } from "./commands/history_commands.ts";
import { moderationCommands, permissionCommands } from "./commands/permission_commands.ts";
import { worldCommands } from "./commands/world_commands.ts";
import type { HostAccess, News, Save, ServeFrame, Started, StartFrame, TickFrame, WorldEvent } from "./frames.ts";
import { servingMsFor, type StoredObjects } from "./frames.ts";
import { type Game, openGame, type Registries } from "./game.ts";
import { Apis } from "./mods/apis.ts";
import { AssetLoaders } from "./mods/asset_loaders.ts";
import { EventBus } from "./mods/event_bus.ts";
import { type Author, Guard, type Supervision } from "./mods/guard.ts";
import { Mods } from "./mods/mods.ts";
import { Services } from "./mods/services.ts";
import { Tracer } from "./mods/tracer.ts";
import { Menus } from "./objects/menus.ts";
import { Models } from "./objects/models.ts";
import { Recipes } from "./objects/recipes.ts";
import { Templates } from "./objects/templates.ts";
import { placedView } from "./objects/views.ts";
import { Outbox, toLine } from "./outbox.ts";
import { Controls } from "./players/controls.ts";
import { Permissions } from "./players/permissions.ts";
import { Settings } from "./settings.ts";
import { Shaders } from "./shading/shaders.ts";
import { Tunings } from "./shading/tunings.ts";
import { Situations } from "./situation.ts";
import { UiDeclarations } from "./ui/declarations.ts";
import { Behaviors } from "./world/behaviors.ts";
import { BlockRegistry } from "./world/block_registry.ts";
import { MaterialSounds } from "./world/material_sounds.ts";

/** A tick leaves the surveys of far land alone for so long after there has been time for them between two. */
const PATIENT_TICKS = 100;
const RETENTION = "history-days";
const DAY_MS = 86_400_000;
/** Old history goes a little at a time, while players are there to make more. */
const PRUNING_TICKS = 100;
/** A handler that throws on every tick must flood neither the log nor the admins' chat. */
const MOST_LOGGED_ERRORS = 20;
const MOST_TOLD_ERRORS = 3;

export interface SimulationOptions {
  supervision?: Supervision;
  /** Mods that are given as code, and not as a script. */
  definitions?: Map<string, ModDefinition>;
}

/** A server's worlds with their mods. It changes only by the frames that it is given, so a test can be its clock. */
export class Simulation {
  readonly started: Started;
  readonly #core: Core;
  readonly #host: HostAccess;
  readonly #outbox = new Outbox();
  readonly #tracer: Tracer;
  readonly #guard: Guard;
  readonly #registries: Registries;
  readonly #mods: Mods;
  readonly #game: Game;
  /** Each is given once. Admins hear of them with the next news of the mods. */
  readonly #warnings = new Set<string>();
  #tick = 0;
  #servedAt = -Infinity;

  constructor(start: StartFrame, host: HostAccess, { supervision, definitions }: SimulationOptions = {}) {
    const outbox = this.#outbox,
      guard = this.#guard = new Guard(supervision, (author, error) => this.#report(error, author));
    this.#core = new Core(new WebAssembly.Module(start.core), (line) => host.log("info", `core: ${line}`));
    this.#host = host;
    this.#tracer = new Tracer(start.mods);
    const warn = (text: string): void => this.#warn(text), blocks = new BlockRegistry(start.states, outbox);
    const lastModel = Number(start.properties.lastModel ?? 0);
    const models = new Models(start.models, lastModel, { core: this.#core, blocks, host, outbox, warn });
    const situations = new Situations(), shaders = new Shaders(), templates = new Templates(models, shaders);
    const registries = this.#registries = {
      behaviors: new Behaviors(),
      blocks,
      commands: new Commands(),
      controls: new Controls(),
      events: new EventBus(guard, situations),
      loaders: new AssetLoaders(guard),
      menus: new Menus(guard),
      models,
      permissions: new Permissions(start.properties.permissions, outbox),
      recipes: new Recipes(blocks, templates),
      services: new Services(guard),
      settings: new Settings(start.properties.settings, outbox),
      shaders,
      situations,
      sounds: new MaterialSounds(),
      templates,
      tunings: new Tunings(start.properties.filters, outbox),
      ui: new UiDeclarations(),
    };
    const { behaviors, commands, events, loaders, permissions, recipes, settings } = registries;

    const game = (): Game => {
      if (this.#game) return this.#game;
      throw new Error(`the world is not open while mods load: use it in mod.on("worldOpened", ...)`);
    };
    const surroundings = { registries, game, outbox, guard }, apis = new Apis(surroundings);
    const mods = this.#mods = new Mods({ ...surroundings, apis }, this.#tracer, host, warn);
    const own = {
      filter: filterCommand(game, registries),
      ...gameCommands(game, registries, (isDetailed) => mods.describe(isDetailed)),
      ...historyCommands(game, registries, host),
      ...moderationCommands(game),
      ...permissionCommands(permissions, game),
      ...worldCommands(game, registries),
    };
    for (const entry of Object.entries(own)) commands.add(...entry);
    settings.declare(RETENTION, {
      help: "How long changes are kept for history, undo and rollback",
      default: 30,
      min: 0,
      max: 36_500,
    });
    for (const source of start.mods) mods.load(source, start.mods, definitions?.get(source.id));
    apis.fallback = mods.authors.at(-1)?.id ?? "";
    behaviors.settle(blocks);
    const content = {
      ...blocks.content,
      templates: templates.types,
      recipes: recipes.types,
      controls: registries.controls.types,
      sounds: registries.sounds.types,
      ui: registries.ui.contentFor(templates.types.map(({ id }) => templates.find(id)!)),
      shaders: JSON.stringify(shaders.library),
      files: mods.files,
      extensions: loaders.blueprintExtensions,
    };
    this.started = { content, models: models.all, failures: mods.failures };

    this.#core.defineStates(blocks.table.all, false);
    this.#game = openGame(start, surroundings, { core: this.#core, host, apis, generators: mods.generators });
    for (const player of start.players) this.#game.visits.resume(player);
    events.emit("worldOpened", {});
    // Loading is no part of a tick.
    for (const author of mods.authors) author.msThisTick = 0;
  }

  advance(frame: TickFrame): void {
    const { builds, clock, creatures, grids, players, visits, wakes, worlds } = this.#game;
    [clock.tick, clock.now] = [frame.tick, frame.now];
    this.#registries.models.startTick();
    grids.startTick(frame.tick);
    worlds.advanceClock();
    if (!frame.isHeld) builds.advance();
    for (const event of frame.events) this.#hear(event, frame.tick);
    for (const avatar of players.avatars) visits.move(avatar, frame);
    if (!frame.isHeld) wakes.advance();
    this.#game.pointers.advance();
    if (!frame.isHeld) this.#registries.events.advance();
    this.#game.panels.advance();
    this.#guard.finishTick(this.#mods.authors);
    if (!frame.isHeld) creatures.advance();
    this.#game.travel.advance(frame.tick);
  }

  finishTick(frame: TickFrame): { save: Save; news: News } {
    const { blobs, builds, creatures, deeds, grids, placing, players, things, wakes, worlds } = this.#game;
    const { blocks, models, settings } = this.#registries, { avatars } = players, { save, news } = this.#outbox;
    const savesPoses = frame.isLast || (++this.#tick % TICKS_PER_SECOND === 0 && !frame.isHeld);
    grids.finishTick(savesPoses);
    creatures.finishTick(this.#outbox, savesPoses);
    // An empty world writes nothing, so that an idle server leaves the disk alone.
    if (frame.isLast || (savesPoses && avatars.length > 0)) {
      players.saveAll(frame.isLast);
      worlds.saveClock();
    }
    players.finishTick();
    placing.finishTick();
    this.#game.panels.finishTick();
    news.objects = things.finishTick(save, (model) => models.release(model)).map((holder) => ({
      chunk: holder.owner.chunk!,
      objects: placedView(holder, blocks),
    }));
    const servingMs = servingMsFor(avatars.length), deadline = performance.now() + servingMs;
    for (const { terrain } of [...grids.all, ...worlds.all]) terrain.finishTick(frame, deadline, this.#objectsIn);
    const surveys = !frame.isLast && !frame.isHeld && this.#tick - this.#servedAt > PATIENT_TICKS;
    this.#game.far.finishTick(surveys, servingMs);
    if (this.#tick % PRUNING_TICKS === 0 && (avatars.length > 0 || save.journal.length > 0)) {
      save.prunings.push(frame.now - Number(settings.get(RETENTION)) * DAY_MS);
    }
    models.finishTick();
    for (const part of [blobs, builds, deeds, wakes, this.#mods]) part.finishTick(save);
    this.#game.playerValues.finishTick(save, avatars);
    news.time = worlds.hour / 24;
    news.audit = this.#registries.commands.audit.splice(0);
    if (this.#tick % TICKS_PER_SECOND === 1) {
      const loadedChunks = [...grids.all, ...worlds.all].reduce((sum, { terrain }) => sum + terrain.loadedChunks, 0);
      news.vitals = { mods: this.#mods.vitals, loadedChunks, worlds: worlds.summaries };
    }
    if (frame.isLast) this.#reportLeaks();
    return this.#outbox.take();
  }

  serve({ ahead, wanted, servingMs }: ServeFrame): { save: Save; served: News["served"] } {
    const { far, grids, worlds } = this.#game, deadline = performance.now() + servingMs;
    for (const entry of ahead) if (performance.now() < deadline) worlds.find(entry.chunk.grid)?.terrain.preload(entry);
    for (const { terrain } of [...grids.all, ...worlds.all]) terrain.serve(wanted, deadline, this.#objectsIn);
    // One takes several milliseconds, and cannot be cut short.
    if (performance.now() < deadline - servingMs / 2) {
      far.survey(deadline - servingMs / 2);
      this.#servedAt = this.#tick;
    }
    far.prepare(deadline);
    this.#mods.finishTick(this.#outbox.save);
    return this.#outbox.takeServed();
  }

  /** For a promise of some mod that was rejected with nobody to hear of it. */
  reportUncaught(error: unknown): void {
    this.#report(error);
  }

  readonly #objectsIn = (chunk: Address, stored: StoredObjects): PlacedObject[] =>
    placedView(this.#game.things.inChunk(chunk, stored), this.#registries.blocks);

  #hear(event: WorldEvent, tick: number): void {
    const { players, visits } = this.#game;
    if (event.type === "command") return this.#command(event);
    if (event.type === "wantTiles") return void (this.#game.far.wanted = event.tiles);
    if (event.type === "mods") {
      this.#mods.problems = event.problems;
      for (const { isError, text } of event.notices) this.#tellAdmins(isError, text);
      return this.#warnings.forEach((text) => this.#tellAdmins(true, text));
    }
    if (event.type !== "join") {
      const avatar = players.get(event.session);
      return avatar && visits.hear(avatar, event, tick);
    }
    for (const { id, text } of visits.join(event)?.isAdmin ? this.#mods.problems : []) {
      this.#outbox.chat("error", `Mod "${id}" has a problem: ${text}`, event.session);
    }
  }

  /** It is answered once the instant builds that it has started are done. */
  #command({ line, ticket }: Extract<WorldEvent, { type: "command" }>): void {
    const { commands, situations } = this.#registries, { jobs } = this.#game.builds, earlier = new Set(jobs);
    const result = situations.during({ world: TERRAIN, isConsole: true, deed: {} }, () => commands.run(line));
    const awaited = new Set(jobs.filter((job) => !earlier.has(job) && !job.record.rate));
    const answer = (): void => void (awaited.size === 0 && this.#outbox.news.replies.push({ ticket, ...result }));
    for (const job of awaited) {
      job.listeners.push((ok, text) => {
        result.ok &&= ok;
        result.output.push(toLine(text));
        awaited.delete(job);
        answer();
      });
    }
    answer();
  }

  #warn(text: string): void {
    if (this.#warnings.has(text) || this.#warnings.size >= MOST_LOGGED_ERRORS) return;
    this.#warnings.add(text);
    this.#host.log("warn", text);
  }

  #tellAdmins(isError: boolean, text: string): void {
    for (const { isAdmin, session } of this.#game?.players.avatars ?? []) {
      if (isAdmin) this.#outbox.chat(isError ? "error" : "notice", text, session);
    }
  }

  /** The error counts against the mod whose line threw it, or else against the one that was called. */
  #report(error: unknown, called?: Author): string {
    const { mod, summary, stack } = this.#tracer.explain(error, called?.id ?? "");
    const author = this.#mods.authors.find(({ id }) => id === mod) ?? called, count = author ? ++author.errors : 1;
    if (author) author.lastError = toLine(summary);
    const more = count === MOST_LOGGED_ERRORS ? `\n(Further errors of "${author?.id}" are only counted.)` : "";
    if (count <= MOST_LOGGED_ERRORS) this.#host.log("error", summary + stack + more);
    if (count <= MOST_TOLD_ERRORS) this.#tellAdmins(true, summary);
    return summary;
  }

  /** Only the debug build of the core lists any. */
  #reportLeaks(): void {
    for (const { terrain } of [...this.#game.grids.all, ...this.#game.worlds.all]) terrain[Symbol.dispose]();
    this.#registries.models.shelf[Symbol.dispose]();
    for (const { bytes, origin } of this.#core.leaks()) {
      this.#host.log("warn", `core: leaked ${bytes} bytes, ${origin}`);
    }
  }
}
