import { Core } from "../../common/core/core.ts";
import { TICKS_PER_SECOND } from "../../common/net/protocol.ts";
import { refusalOf } from "../../common/voxel/building.ts";
import { TERRAIN } from "../../common/voxel/coordinates.ts";
import type { ModDefinition } from "../modding/api/mod.ts";
import { type CommandResult, Commands } from "./commands/commands.ts";
import { gameCommands } from "./commands/game_commands.ts";
import { permissionCommands } from "./commands/permission_commands.ts";
import type { HostAccess, News, PlayerEvent, Save, Started, StartFrame, TickFrame, WorldEvent } from "./frames.ts";
import type { Game, Registries } from "./game.ts";
import { AssetLoaders } from "./mods/asset_loaders.ts";
import { EventBus } from "./mods/event_bus.ts";
import { type Author, Guard, type Supervision } from "./mods/guard.ts";
import { Mods } from "./mods/mods.ts";
import { Services } from "./mods/services.ts";
import { Tracer } from "./mods/tracer.ts";
import { Actions } from "./objects/actions.ts";
import { Handles } from "./objects/handles.ts";
import { Hits } from "./objects/hits.ts";
import { Menus } from "./objects/menus.ts";
import { Models } from "./objects/models.ts";
import { Templates } from "./objects/templates.ts";
import { Things } from "./objects/things.ts";
import { placedView } from "./objects/views.ts";
import { Outbox, toLine } from "./outbox.ts";
import type { Avatar, Deed, EditRequest } from "./players/avatar.ts";
import { Permissions } from "./players/permissions.ts";
import { Placing } from "./players/placing.ts";
import { Players } from "./players/players.ts";
import { Requests } from "./players/requests.ts";
import { Blobs } from "./world/blobs.ts";
import { BlockRegistry } from "./world/block_registry.ts";
import { Builds } from "./world/builds.ts";
import { World } from "./world/world.ts";

const TOO_FAST = "You are building too fast.";
/** A handler that throws on every tick must flood neither the log nor the admins' chat. */
const MOST_LOGGED_ERRORS = 20;
const MOST_TOLD_ERRORS = 3;

export interface SimulationOptions {
  supervision?: Supervision;
  /** Mods that are given as code, and not as a script. */
  definitions?: Map<string, ModDefinition>;
}

/** A world with its mods. It changes only by the frames that it is given, so a test can be its clock. */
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
  readonly #blobs: Blobs;
  /** Each is given once. Admins hear of them with the next news of the mods. */
  readonly #warnings = new Set<string>();
  #tick = 0;

  constructor(start: StartFrame, host: HostAccess, { supervision, definitions }: SimulationOptions = {}) {
    const outbox = this.#outbox,
      guard = this.#guard = new Guard(supervision, (author, error) => this.#report(error, author));
    this.#core = new Core(new WebAssembly.Module(start.core), (line) => host.log("info", `core: ${line}`));
    this.#host = host;
    this.#tracer = new Tracer(start.mods);
    const warn = (text: string): void => this.#warn(text), blocks = new BlockRegistry(start.states, outbox);
    const lastModel = Number(start.properties.lastModel ?? 0);
    const models = new Models(start.models, lastModel, { core: this.#core, blocks, host, outbox, warn });
    const registries = this.#registries = {
      blocks,
      commands: new Commands(),
      events: new EventBus(guard),
      loaders: new AssetLoaders(guard),
      menus: new Menus(guard),
      models,
      permissions: new Permissions(start.properties.permissions, outbox),
      services: new Services(guard),
      templates: new Templates(models),
    };
    const { commands, events, loaders, permissions, templates } = registries;
    this.#blobs = new Blobs(host);

    const game = (): Game => {
      if (this.#game) return this.#game;
      throw new Error(`the world is not open while mods load: use it in mod.on("worldOpened", ...)`);
    };
    const mods = this.#mods = new Mods({ registries, game, outbox, guard }, this.#tracer, host, warn);
    const own = {
      ...gameCommands(commands, game, (isDetailed) => mods.describe(isDetailed)),
      ...permissionCommands(permissions, game),
    };
    for (const entry of Object.entries(own)) commands.add(...entry);
    for (const source of start.mods) mods.load(source, start.mods, definitions?.get(source.id));
    const content = {
      ...blocks.content,
      templates: templates.types,
      files: mods.files,
      extensions: loaders.blueprintExtensions,
    };
    this.started = { content, models: models.all, failures: mods.failures };

    this.#game = this.#open(start, game);
    for (const player of start.players) this.#game.players.add(player);
    events.emit("worldOpened", {});
    // Loading is no part of a tick.
    for (const author of mods.authors) author.msThisTick = 0;
  }

  advance({ events, elapsedMs }: TickFrame): void {
    this.#registries.models.startTick();
    this.#game.world.advanceClock();
    for (const event of events) this.#hear(event);
    for (const avatar of this.#game.players.avatars) this.#move(avatar, elapsedMs);
    this.#registries.events.advance();
    this.#guard.finishTick(this.#mods.authors);
    this.#game.builds.advance();
  }

  finishTick(frame: TickFrame): { save: Save; news: News } {
    const { world, players, things, placing } = this.#game,
      { models } = this.#registries,
      { avatars } = players,
      { save, news } = this.#outbox;
    // An empty world writes nothing, so that an idle server leaves the disk alone.
    if (frame.isLast || (++this.#tick % TICKS_PER_SECOND === 0 && avatars.length > 0)) {
      for (const avatar of avatars) players.save(avatar);
      world.saveClock();
    }
    players.finishTick();
    placing.finishTick();
    news.objects = things.finishTick(save, (model) => models.release(model)).map((holder) => ({
      chunk: holder.owner.chunk!,
      objects: placedView(holder, world.blocks),
    }));
    world.terrain.finishTick(frame, (chunk, stored) => placedView(things.inChunk(chunk, stored), world.blocks));
    models.finishTick();
    this.#blobs.finishTick(save);
    this.#mods.finishTick(save);
    news.time = world.hour / 24;
    if (frame.isLast) this.#reportLeaks();
    return this.#outbox.take();
  }

  /** For a promise of some mod that was rejected with nobody to hear of it. */
  reportUncaught(error: unknown): void {
    this.#report(error);
  }

  #open(start: StartFrame, game: () => Game): Game {
    const { blocks, events, models, permissions, templates } = this.#registries,
      host = this.#host,
      outbox = this.#outbox,
      guard = this.#guard;
    this.#core.defineStates(blocks.table.all);
    const world = new World(start, this.#mods.generators, { core: this.#core, blocks, events, host, outbox });
    const players = new Players(game, host, outbox),
      things = new Things(templates, host, Number(start.properties.lastObject ?? 0));
    const actions = new Actions(guard, (text) => host.log("info", text));
    const handles = new Handles({ things, templates, models, actions, guard, carrier: (key) => players.named(key) });
    const hits = new Hits(world, things, handles, models);
    const builds = new Builds(
      start.properties.builds,
      world,
      this.#blobs,
      outbox,
      (name, text) => name && players.named(name)?.player.tell(text),
    );
    const requests = new Requests(game, this.#registries, outbox),
      placing = new Placing(game, this.#registries, this.#blobs, outbox);
    return { world, builds, guard, permissions, placing, players, things, actions, handles, hits, requests };
  }

  #hear(event: WorldEvent): void {
    if (event.type === "command") {
      return void this.#outbox.news.replies.push({ ticket: event.ticket, ...this.#command(event.line) });
    }
    if (event.type === "join") return this.#welcome(this.#game.players.add(event));
    if (event.type === "mods") {
      this.#mods.problems = event.problems;
      for (const { isError, text } of event.notices) this.#tellAdmins(isError, text);
      return this.#warnings.forEach((text) => this.#tellAdmins(true, text));
    }
    const avatar = this.#game.players.get(event.session);
    if (avatar) this.#hearFrom(avatar, event);
  }

  #hearFrom(avatar: Avatar, event: PlayerEvent): void {
    switch (event.type) {
      case "inputs":
        return avatar.queueSteps(event.first, event.steps);
      case "edit":
      case "request":
        if (!avatar.queueDeed(event)) this.#refuse(event, TOO_FAST);
        return;
      case "chat":
        return this.#chat(avatar, event.text);
      case "file":
        return this.#game.placing.takeFile(avatar, event);
      case "leave":
        this.#move(avatar, 0);
        this.#game.players.remove(avatar);
        return this.#registries.events.emit("playerLeft", { player: avatar.player });
    }
  }

  #welcome(avatar: Avatar): void {
    this.#game.players.equip(avatar);
    for (const { id, text } of avatar.isAdmin ? this.#mods.problems : []) {
      this.#outbox.chat("error", `Mod "${id}" has a problem: ${text}`, avatar.session);
    }
    this.#registries.events.emit("playerJoined", { player: avatar.player });
  }

  #move(avatar: Avatar, elapsedMs: number): void {
    avatar.advance(this.#game.world.terrain, elapsedMs, (deed) => {
      // The client has already done these two, so to refuse them would only set the two ends apart.
      const isFree = deed.type === "request" &&
        (deed.request.type === "hold" || deed.request.type === "closeContainer");
      if (!isFree && !avatar.editLimit.take()) this.#refuse(deed, TOO_FAST);
      else if (deed.type === "request") this.#game.requests.handle(avatar, deed.request);
      else {this.#outbox.news.settled.push({
          session: deed.session,
          serial: deed.serial,
          refusal: this.#edit(avatar, deed) ?? "",
        });}
    });
  }

  #refuse(deed: Deed, reason: string): void {
    if (deed.type === "request") this.#outbox.reply(deed.session, { type: "refusal", reason });
    else this.#outbox.news.settled.push({ session: deed.session, serial: deed.serial, refusal: reason });
  }

  /** Returns the reason if it refuses. */
  #edit({ body, name, player }: Avatar, { block, state }: EditRequest): string | undefined {
    if (block.grid !== TERRAIN) return "There is no such grid.";
    const { world, players } = this.#game, bodies = players.avatars.map((avatar) => avatar.body);
    return refusalOf(
      { builder: body, block, after: state },
      world.blocks.table,
      (at) => world.terrain.get(at),
      bodies,
    ) ??
      world.setBlock(block, world.blocks.idOf(state), `player:${name}`, player);
  }

  #command(line: string, avatar?: Avatar): CommandResult {
    return this.#game.actions.during(
      avatar?.player,
      undefined,
      () => this.#registries.commands.run(line, avatar?.player),
    );
  }

  #chat(avatar: Avatar, text: string): void {
    const { session, name, player } = avatar;
    if (text.startsWith("/")) {
      const { ok, output } = this.#command(text, avatar);
      return output.forEach((line) => this.#outbox.chat(ok ? "notice" : "error", line, session));
    }
    const veto = this.#registries.events.ask("chat", { player, text });
    if (veto === undefined) this.#outbox.chat("player", text, undefined, name);
    else this.#outbox.chat("error", veto, session);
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
    this.#game.world.terrain[Symbol.dispose]();
    this.#registries.models.shelf[Symbol.dispose]();
    for (const { bytes, origin } of this.#core.leaks()) {
      this.#host.log("warn", `core: leaked ${bytes} bytes, ${origin}`);
    }
  }
}
