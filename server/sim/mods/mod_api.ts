// The object that a mod is given. It checks every call, and registers what the mod declares in the mod's name.
import * as v from "valibot";
import { nameKey } from "../../../common/net/names.ts";
import { ROLES } from "../../../common/net/roles.ts";
import { CUBE, type ShapeType } from "../../../common/voxel/shapes.ts";
import { withMaterial } from "../../formats/read_model.ts";
import * as api from "../../modding/api/mod.ts";
import type { ModSource } from "../frames.ts";
import type { Game, Registries } from "../game.ts";
import { qualify } from "../objects/models.ts";
import type { TemplateRecord } from "../objects/templates.ts";
import { between, callback, checkFunction, checkName, checkOptions, checkPoint, checkValue } from "../options.ts";
import type { Outbox } from "../outbox.ts";
import { type BlockDraft, draftBlock } from "../world/block_options.ts";
import type { GeneratorEntry } from "../world/generation.ts";
import { unknownName } from "../suggest.ts";
import { createUiApi } from "../ui/ui_api.ts";
import { draftShape } from "../world/shape_options.ts";
import type { Apis } from "./apis.ts";
import { checkBlueprint } from "./asset_loaders.ts";
import { checkBlockFilter } from "./block_filter.ts";
import type { Author, Guard } from "./guard.ts";
import type { ModAssets } from "./mod_assets.ts";
import { storageApi } from "./mod_storage.ts";
import { createShadingApi } from "./shading_api.ts";

const commandEntries = {
  help: v.optional(v.string("must be text"), ""),
  usage: v.optional(v.string("must be text")),
  permission: v.optional(
    v.union([v.string(), callback<(player: api.Player) => boolean>()], `must be "admin", a permission or a function`),
  ),
  run: callback<api.CommandOptions["run"]>(),
  complete: v.optional(callback<NonNullable<api.CommandOptions["complete"]>>()),
};

const modelEntries = {
  extent: v.optional(between(1 / 16, 32, "must be a number of blocks from 1/16 to 32")),
  material: v.optional(v.string("must be the path of a file")),
};
const permissionEntries = {
  help: v.optional(v.string("must be text"), ""),
  role: v.optional(v.picklist(ROLES, `must be one of ${ROLES.join(", ")}`)),
};
const soundEntries = {
  at: v.optional(v.object({ x: v.unknown(), y: v.unknown(), z: v.unknown() }, "must be a place")),
  to: v.optional(v.object({ name: v.string() }, "must be a player")),
  volume: v.optional(between(0, 4, "must be from 0 to 4"), 1),
  pitch: v.optional(between(0.25, 4, "must be from 0.25 to 4"), 1),
};
const NAMES = "must be a list of up to 4,096 names of up to 256 characters";
const namesSchema = v.pipe(v.array(v.pipe(v.string(NAMES), v.maxLength(256, NAMES)), NAMES), v.maxLength(4096, NAMES));
const limit = v.optional(v.number("must be a number"));
const settingEntries = {
  help: v.optional(v.string("must be text"), ""),
  default: v.union([v.boolean(), v.pipe(v.number(), v.finite())], "must be true, false or a number"),
  min: limit,
  max: limit,
};
const worldEntries = {
  generator: v.optional(v.string("must be the id of a generator")),
  seed: v.optional(v.pipe(v.number("must be a whole number"), v.safeInteger("must be a whole number"))),
};

/** What a mod declares that takes effect only once it has loaded. */
export interface Drafts {
  /** False once the mod's setup has returned. */
  isOpen: boolean;
  blocks: Map<string, BlockDraft>;
  shapes: Map<string, ShapeType>;
  aliases: [string, string][];
  commands: Map<string, api.CommandOptions>;
  generators: Map<string, GeneratorEntry["create"]>;
}

export interface ModSurroundings {
  registries: Registries;
  /** Throws until the world is open. */
  game(): Game;
  outbox: Outbox;
  guard: Guard;
}

export function createModApi(
  source: ModSource,
  author: Author,
  { storage, assets }: { storage: api.Storage; assets: ModAssets },
  drafts: Drafts,
  surroundings: ModSurroundings & { apis: Apis },
): api.Mod {
  const { registries, game, apis } = surroundings;
  const { behaviors, blocks, commands, events, loaders, menus, models, permissions } = registries;
  const { recipes, services, settings, situations, templates } = registries;
  const whileLoading = (kind: string): void => {
    if (!drafts.isOpen) throw new Error(`a ${kind} can only be registered while the mod loads`);
  };
  const claim = (
    kind: string,
    name: string,
    table?: Map<string, unknown>,
    prefix: string = `${source.id}:`,
  ): string => {
    const id = prefix + checkName(kind, name);
    whileLoading(kind);
    if (table?.has(id)) throw new Error(`${kind} "${id}" is registered twice`);
    return id;
  };
  const blockIds = (): string[] => [...blocks.content.blocks.map(({ id }) => id), ...drafts.blocks.keys()];
  const templateApi = (template: TemplateRecord): api.Template => {
    const declare = (isDefault: boolean) => (name: string, action: api.Action): api.Template => {
      whileLoading("template's action");
      template.addAction(author, name, action, isDefault);
      return handle;
    };
    const handle: api.Template = {
      id: template.id,
      action: declare(false),
      defaultAction: declare(true),
      createAt: (x, y, z) => game().handles.createAt(template, x, y, z),
      createIn: (holder) => game().handles.createIn(template, holder),
    };
    return handle;
  };

  const worlds = new Map<number, api.World>();

  return {
    id: source.id,
    get world(): api.World {
      const { world } = situations.current;
      return worlds.get(world) ?? worlds.getOrInsert(world, apis.world(world, source.id));
    },
    worlds: {
      get all(): api.World[] {
        return game().worlds.all.map(({ id }) => apis.world(id, source.id));
      },
      get: (name) => apis.world(game().worlds.named(name).id, source.id),
      create: (name, options = {}) =>
        apis.world(game().worlds.create(name, checkOptions(`world "${name}"`, worldEntries, options)).id, source.id),
    },
    get blocks(): string[] {
      return blocks.content.blocks.map(({ id }) => id);
    },
    get players(): api.Player[] {
      return game().players.avatars.map(({ player }) => player);
    },
    storage,
    storageOf(player: api.Player): api.Storage {
      if (typeof player?.name !== "string") throw new TypeError("storageOf needs a player");
      const key = nameKey(player.name);
      return storageApi(() => game().playerValues.of(key), `${source.id}:`);
    },
    shaders: createShadingApi({ source, author, assets, claim }, surroundings),
    ui: createUiApi(
      { author, files: assets.uiFiles(() => drafts.isOpen), whileLoading, blocks: blockIds },
      surroundings,
    ),
    assets: assets.createApi((kind, loader) => (whileLoading("loader"), loaders.add(author, kind, loader))),
    block(name: string, options: api.BlockOptions): string {
      const id = claim("block", name, drafts.blocks);
      const draft = draftBlock(id, options ?? {}, assets, (given) => registries.shaders.checkShading(given, source.id)),
        known = [CUBE, ...blocks.table.shapes.keys(), ...drafts.shapes.keys()];
      for (const shape of draft.shapes) if (!known.includes(shape)) throw unknownName("shape", shape, known);
      drafts.blocks.set(id, draft);
      return id;
    },
    behavior(block: string, behavior: api.Behavior): void {
      const id = qualify(block, source.id), known = blockIds();
      whileLoading("behavior");
      if (!known.includes(id)) throw unknownName("block", id, known);
      behaviors.add(author, id, behavior);
    },
    blockInfo: (id) => blocks.infoOf(id),
    shape(name: string, options: api.ShapeOptions): void {
      claim("shape", name, drafts.shapes, "");
      if (name === CUBE || blocks.table.shapes.has(name)) throw new Error(`there is a shape "${name}" already`);
      drafts.shapes.set(name, draftShape(name, options));
    },
    alias(id: string, foreignNames: readonly string[]): void {
      whileLoading("block's alias");
      if (!drafts.blocks.has(id)) blocks.stateOf(id);
      for (const name of checkValue(`the aliases of ${id}`, namesSchema, foreignNames)) drafts.aliases.push([name, id]);
    },
    generator(name: string, create: GeneratorEntry["create"]): string {
      const id = claim("generator", name, drafts.generators);
      drafts.generators.set(id, checkFunction(`generator "${id}"`, create));
      return id;
    },
    model(name: string, version: number, from: string | (() => api.Blueprint), options: api.ModelOptions = {}): string {
      const id = claim("model", name), { extent, material } = checkOptions(`model "${id}"`, modelEntries, options);
      const isFile = typeof from === "string",
        make = isFile ? () => assets.load("blueprint", from) : checkFunction(`model "${id}"`, from);
      const origin = {
        version,
        source: isFile ? assets.load("bytes", from) : String(from),
        isShadowed: isFile && assets.isShadowed(from),
      };
      models.declare(author, id, origin, () => {
        const model = checkBlueprint(`what the function of model "${id}" returns`, make());
        const blueprint = api.Blueprint.fromModel(
          material ? withMaterial(model, assets.load("material", material)) : model,
        );
        return extent ? Object.assign(blueprint, { extent }) : blueprint;
      });
      return id;
    },
    template(name: string, options: api.TemplateOptions = {}): api.Template {
      whileLoading("template");
      const isOwn = !String(name).includes(":") || name.startsWith(`${source.id}:`);
      const id = isOwn
        ? claim("template", String(name).replace(`${source.id}:`, ""))
        : templates.get(name, source.id).id;
      return templateApi(templates.declare(author, id, options, (path) => assets.font(path)));
    },
    getTemplate: (name) => templateApi(templates.get(name, source.id)),
    recipe: (name, options) => recipes.declare(author, claim("recipe", name), options, (id) => drafts.blocks.has(id)),
    menu(wrapper: api.MenuWrapper): void {
      whileLoading("menu");
      menus.wrap(author, checkFunction("a menu", wrapper));
    },
    command(name: string, options: api.CommandOptions): void {
      claim("command", name, drafts.commands, "");
      if (commands.has(name)) throw new Error(`there is a command "${name}" already`);
      const command = checkOptions(`command "${name}"`, commandEntries, options);
      if (typeof command.permission === "string" && command.permission !== "admin") {
        permissions.find(command.permission);
      }
      drafts.commands.set(name, command);
    },
    permission(name: string, options: api.PermissionOptions): void {
      permissions.declare(
        author,
        claim("permission", name, undefined, ""),
        checkOptions(`permission "${name}"`, permissionEntries, options),
      );
    },
    setting(name: string, options: object): { value: never } {
      settings.declare(
        claim("setting", name, undefined, ""),
        checkOptions(`setting "${name}"`, settingEntries, options),
        author,
      );
      return {
        get value(): never {
          return settings.get(name) as never;
        },
      };
    },
    control: (name, options) => registries.controls.declare(author, claim("control", name), options),
    materialSounds(material: string, files: api.MaterialSoundFiles): void {
      whileLoading("material's sound");
      registries.sounds.declare(author, material, files, (path) => assets.sound(path));
    },
    on: <Name extends keyof api.Events>(name: Name, handler: (event: api.Events[Name]) => void, filter?: unknown) =>
      events.on(
        author,
        name,
        handler,
        filter === undefined ? filter : checkBlockFilter(name, filter, source.id, blockIds()),
      ),
    after: (seconds, handler) => events.schedule(author, seconds, handler, false),
    every: (seconds, handler) => events.schedule(author, seconds, handler, true),
    provide: (name, service) => services.provide(author, claim("service", name), service),
    getService: (id) => services.get(id, source.id) as api.Services[typeof id],
    findService: (id) => services.find(id) as api.Services[typeof id] | undefined,
    playSound(file: string, options: object): void {
      const { at, to, ...manner } = checkOptions("playSound", soundEntries, options), path = assets.sound(file);
      const { effects, worlds } = game();
      effects.sound(
        worlds.get(situations.current.world),
        { path, ...manner },
        at && checkPoint(at.x, at.y, at.z),
        to?.name,
      );
    },
  };
}
