import { Core } from "../../common/core/core.ts";
import { TICKS_PER_SECOND } from "../../common/net/protocol.ts";
import { AIR, type Content } from "../../common/voxel/blocks.ts";
import { refusalOf } from "../../common/voxel/building.ts";
import { TERRAIN } from "../../common/voxel/coordinates.ts";
import type { Avatar, EditRequest } from "./players/avatar.ts";
import { BlockRegistry } from "./world/block_registry.ts";
import { Commands } from "./commands/commands.ts";
import type { HostAccess, News, PlayerEvent, Save, StartFrame, TickFrame } from "./frames.ts";
import { type Game, gameCommands } from "./commands/game_commands.ts";
import { Mods } from "./mods/mods.ts";
import { Outbox } from "./outbox.ts";
import { Players } from "./players/players.ts";
import { World } from "./world/world.ts";

const TOO_FAST = "You are building too fast.";

/** A world with its mods. It changes only by the frames that it is given, so a test can be its clock. */
export class Simulation {
  readonly content: Content;
  readonly #core: Core;
  readonly #host: HostAccess;
  readonly #outbox = new Outbox();
  readonly #commands = new Commands();
  readonly #mods: Mods;
  readonly #world: World;
  readonly #players: Players;
  #tick = 0;

  constructor(start: StartFrame, host: HostAccess) {
    const outbox = this.#outbox, commands = this.#commands, blocks = new BlockRegistry(start.states, outbox);
    const core = this.#core = new Core(new WebAssembly.Module(start.core), (line) => host.log("info", `core: ${line}`));
    this.#host = host;
    this.#mods = new Mods(blocks, commands, host);

    const game = (): Game => {
      if (this.#players) return { world: this.#world, players: this.#players };
      throw new Error(`the world is not open while mods load: use it in mod.on("worldOpened", ...)`);
    };
    for (const [name, command] of Object.entries(gameCommands(commands, game, () => this.#mods.statuses))) {
      commands.add(name, command);
    }
    for (const mod of start.mods) this.#mods.load(mod, { game, outbox, isCommandTaken: (name) => commands.has(name) });

    this.content = blocks.content;
    core.defineStates(blocks.content.blocks);
    this.#world = new World(start, this.#mods.generators, { core, blocks, host, outbox });
    this.#players = new Players(this.#world, host, outbox);
    this.#mods.emit("worldOpened", {});
  }

  advance({ events, elapsedMs }: TickFrame): void {
    this.#world.advanceClock();
    for (const event of events) {
      if (event.type !== "command") this.#hear(event);
      else this.#outbox.news.replies.push({ ticket: event.ticket, ...this.#commands.run(event.line) });
    }
    for (const avatar of this.#players.avatars) this.#move(avatar, elapsedMs);
    this.#mods.emit("tick", {});
  }

  finishTick(frame: TickFrame): { save: Save; news: News } {
    const { avatars } = this.#players;
    // An empty world writes nothing, so that an idle server leaves the disk alone.
    if (frame.isLast || (++this.#tick % TICKS_PER_SECOND === 0 && avatars.length > 0)) {
      for (const avatar of avatars) this.#players.save(avatar);
      this.#world.saveClock();
    }
    this.#players.finishTick();
    this.#world.terrain.finishTick(frame);
    this.#mods.finishTick(this.#outbox.save);
    this.#outbox.news.time = this.#world.hour / 24;
    if (frame.isLast) this.#reportLeaks();
    return this.#outbox.take();
  }

  #hear(event: PlayerEvent): void {
    if (event.type === "join") {
      const { player } = this.#players.add(event.session, event.name, event.isAdmin);
      if (!event.isResumed) this.#mods.emit("playerJoined", { player });
      return;
    }
    const avatar = this.#players.get(event.session);
    if (!avatar) return;
    switch (event.type) {
      case "inputs":
        return avatar.queueSteps(event.first, event.steps);
      case "edit":
        if (!avatar.queueEdit(event)) this.#settle(event, TOO_FAST);
        return;
      case "chat":
        return this.#chat(avatar, event.text);
      case "leave":
        this.#move(avatar, 0);
        this.#players.remove(avatar);
        return this.#mods.emit("playerLeft", { player: avatar.player });
    }
  }

  #move(avatar: Avatar, elapsedMs: number): void {
    avatar.advance(this.#world.terrain, elapsedMs, (edit) => this.#settle(edit, this.#edit(avatar, edit)));
  }

  #settle({ session, serial }: EditRequest, refusal: string = ""): void {
    this.#outbox.news.settled.push({ session, serial, refusal });
  }

  /** Returns the reason if it refuses. */
  #edit({ body, player, editLimit }: Avatar, { block, state }: EditRequest): string | undefined {
    if (!editLimit.take()) return TOO_FAST;
    if (block.grid !== TERRAIN) return "There is no such grid.";
    const { terrain, blocks } = this.#world, bodies = this.#players.avatars.map((avatar) => avatar.body);
    const refusal = refusalOf({ builder: body, block, after: state }, blocks.table, (at) => terrain.get(at), bodies);
    if (refusal) return refusal;
    const before = terrain.get(block), { x, y, z } = block;
    if (before === state) return;
    terrain.set(block, state, `player:${player.name}`);
    if (state === AIR) this.#mods.emit("blockBroken", { player, x, y, z, id: blocks.idOf(before) });
    else this.#mods.emit("blockPlaced", { player, x, y, z, id: blocks.idOf(state) });
  }

  #chat({ session, player }: Avatar, text: string): void {
    if (text.startsWith("/")) {
      const { ok, output } = this.#commands.run(text, player);
      for (const line of output) this.#outbox.chat(ok ? "notice" : "error", line, session);
    } else {
      this.#outbox.chat("player", text, undefined, player.name);
      this.#mods.emit("chat", { player, text });
    }
  }

  /** Only the debug build of the core lists any. */
  #reportLeaks(): void {
    this.#world.terrain[Symbol.dispose]();
    for (const { bytes, origin } of this.#core.leaks()) {
      this.#host.log("warn", `core: leaked ${bytes} bytes, ${origin}`);
    }
  }
}
