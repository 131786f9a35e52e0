// The object that a mod is given. It checks every call, and collects what the mod registers.
import * as v from "valibot";
import type { Vec3 } from "../../../common/voxel/coordinates.ts";
import type * as api from "../../modding/api/mod.ts";
import { type BlockDraft, draftBlock } from "../world/block_options.ts";
import type { ModSource } from "../frames.ts";
import type { Game } from "../commands/game_commands.ts";
import type { GeneratorEntry } from "../world/generation.ts";
import { checkName, checkOptions } from "../options.ts";
import type { Outbox } from "../outbox.ts";
import { unknownName } from "../suggest.ts";

const EVENT_NAMES = Object.keys(
  {
    worldOpened: 0,
    tick: 0,
    playerJoined: 0,
    playerLeft: 0,
    chat: 0,
    blockPlaced: 0,
    blockBroken: 0,
  } satisfies Record<keyof api.Events, 0>,
);

const commandEntries = {
  help: v.optional(v.string("must be text"), ""),
  usage: v.optional(v.string("must be text")),
  permission: v.optional(v.literal("admin", `can only be "admin"`)),
  run: v.custom<api.CommandOptions["run"]>((value) => typeof value === "function", "must be a function"),
};

export type Handlers = { [Name in keyof api.Events]?: ((event: api.Events[Name]) => void)[] };

export interface Registrations {
  /** False once the mod's setup has returned. */
  isOpen: boolean;
  blocks: Map<string, BlockDraft>;
  commands: Map<string, api.CommandOptions>;
  generators: Map<string, GeneratorEntry["create"]>;
  handlers: Handlers;
}

export interface ModServices {
  /** Throws until the world is open. */
  game(): Game;
  outbox: Outbox;
  isCommandTaken(name: string): boolean;
}

function worldApi(actor: string, { game, outbox }: ModServices): api.World {
  return {
    get seed(): number {
      return game().world.seed;
    },
    get players(): api.Player[] {
      return game().players.avatars.map(({ player }) => player);
    },
    get spawn(): Vec3 {
      const { x, y, z } = game().world.spawn;
      return { x, y, z };
    },
    get time(): number {
      return game().world.hour;
    },
    set time(hour: number) {
      game().world.hour = hour;
    },
    getBlock: (x, y, z) => game().world.getBlock(x, y, z),
    setBlock: (x, y, z, id) => game().world.setBlock(x, y, z, id, actor),
    fill: (x1, y1, z1, x2, y2, z2, id) =>
      game().world.fill({ x: x1, y: y1, z: z1 }, { x: x2, y: y2, z: z2 }, id, actor),
    announce: (text) => outbox.chat("notice", text),
  };
}

function checkFunction<Value>(subject: string, value: Value): Value {
  if (typeof value !== "function") throw new TypeError(`${subject} needs a function`);
  return value;
}

export function createModApi(source: ModSource, storage: api.Storage, services: ModServices): [api.Mod, Registrations] {
  const made: Registrations = {
    isOpen: true,
    blocks: new Map(),
    commands: new Map(),
    generators: new Map(),
    handlers: {},
  };
  const claim = (kind: string, table: Map<string, unknown>, name: string, prefix: string): string => {
    const id = prefix + checkName(kind, name);
    if (!made.isOpen) throw new Error(`a ${kind} can only be registered while the mod loads`);
    if (table.has(id)) throw new Error(`${kind} "${id}" is registered twice`);
    return id;
  };
  const mod: api.Mod = {
    id: source.id,
    world: worldApi(`mod:${source.id}`, services),
    storage,
    block(name: string, options: api.BlockOptions): string {
      const id = claim("block", made.blocks, name, `${source.id}:`);
      made.blocks.set(id, draftBlock(id, options ?? {}, source.images));
      return id;
    },
    command(name: string, options: api.CommandOptions): void {
      claim("command", made.commands, name, "");
      if (services.isCommandTaken(name)) throw new Error(`there is a command "${name}" already`);
      made.commands.set(name, checkOptions(`command "${name}"`, commandEntries, options));
    },
    generator(name: string, create: GeneratorEntry["create"]): string {
      const id = claim("generator", made.generators, name, `${source.id}:`);
      made.generators.set(id, checkFunction(`generator "${id}"`, create));
      return id;
    },
    on<Name extends keyof api.Events>(name: Name, handler: (event: api.Events[Name]) => void): void {
      if (!EVENT_NAMES.includes(name)) throw unknownName("event", name, EVENT_NAMES);
      const handlers: Handlers[Name] = made.handlers[name] ??= [];
      handlers.push(checkFunction(`event "${name}"`, handler));
    },
  };
  return [mod, made];
}
