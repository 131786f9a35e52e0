// The object that a mod is given. It checks every call, and registers what the mod declares in the mod's name.
import * as v from "valibot";
import * as api from "../../modding/api/mod.ts";
import type { ModSource } from "../frames.ts";
import type { Game, Registries } from "../game.ts";
import type { TemplateRecord } from "../objects/templates.ts";
import { callback, checkFunction, checkName, checkOptions, fileOf } from "../options.ts";
import type { Outbox } from "../outbox.ts";
import { type BlockDraft, draftBlock } from "../world/block_options.ts";
import type { GeneratorEntry } from "../world/generation.ts";
import type { Author } from "./guard.ts";
import { messageOf } from "./tracer.ts";
import { createWorldApi } from "./world_api.ts";

const commandEntries = {
  help: v.optional(v.string("must be text"), ""),
  usage: v.optional(v.string("must be text")),
  permission: v.optional(
    v.union([v.literal("admin"), callback<(player: api.Player) => boolean>()], `must be "admin" or a function`),
  ),
  run: callback<api.CommandOptions["run"]>(),
  complete: v.optional(callback<NonNullable<api.CommandOptions["complete"]>>()),
};

/** What a mod declares that takes effect only once it has loaded. */
export interface Drafts {
  /** False once the mod's setup has returned. */
  isOpen: boolean;
  blocks: Map<string, BlockDraft>;
  commands: Map<string, api.CommandOptions>;
  generators: Map<string, GeneratorEntry["create"]>;
}

export interface ModSurroundings {
  registries: Registries;
  /** Throws until the world is open. */
  game(): Game;
  outbox: Outbox;
}

export function createModApi(
  source: ModSource,
  author: Author,
  storage: api.Storage,
  drafts: Drafts,
  { registries: { commands, events, menus, models, services, templates }, game, outbox }: ModSurroundings,
): api.Mod {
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
  const loadBlueprint = (path: string, scale?: number): api.Blueprint => {
    const bytes = fileOf(source.files, path);
    try {
      return api.Blueprint.fromVox(bytes, scale);
    } catch (error) {
      throw new Error(`cannot read ${path}: ${messageOf(error)}`);
    }
  };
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

  return {
    id: source.id,
    world: createWorldApi(source.id, game, outbox),
    storage,
    block(name: string, options: api.BlockOptions): string {
      const id = claim("block", name, drafts.blocks);
      drafts.blocks.set(id, draftBlock(id, options ?? {}, source.files));
      return id;
    },
    generator(name: string, create: GeneratorEntry["create"]): string {
      const id = claim("generator", name, drafts.generators);
      drafts.generators.set(id, checkFunction(`generator "${id}"`, create));
      return id;
    },
    model(name: string, version: number, from: string | (() => api.Blueprint)): string {
      const id = claim("model", name);
      if (typeof from !== "string") {
        models.declare(author, id, version, String(from), checkFunction(`model "${id}"`, from));
      } else models.declare(author, id, version, source.files.get(from) ?? from, () => loadBlueprint(from));
      return id;
    },
    template(name: string, options: api.TemplateOptions = {}): api.Template {
      whileLoading("template");
      const isOwn = !String(name).includes(":") || name.startsWith(`${source.id}:`);
      const id = isOwn
        ? claim("template", String(name).replace(`${source.id}:`, ""))
        : templates.get(name, source.id).id;
      return templateApi(templates.declare(author, id, options));
    },
    getTemplate: (name) => templateApi(templates.get(name, source.id)),
    menu(wrapper: api.MenuWrapper): void {
      whileLoading("menu");
      menus.wrap(author, checkFunction("a menu", wrapper));
    },
    command(name: string, options: api.CommandOptions): void {
      claim("command", name, drafts.commands, "");
      if (commands.has(name)) throw new Error(`there is a command "${name}" already`);
      drafts.commands.set(name, checkOptions(`command "${name}"`, commandEntries, options));
    },
    on: (name, handler) => events.on(author, name, handler),
    after: (seconds, handler) => events.schedule(author, seconds, handler, false),
    every: (seconds, handler) => events.schedule(author, seconds, handler, true),
    provide: (name, service) => services.provide(author, claim("service", name), service),
    getService: (id) => services.get(id, source.id) as api.Services[typeof id],
    findService: (id) => services.find(id) as api.Services[typeof id] | undefined,
    readFile: (path) => fileOf(source.files, path).slice(),
    loadBlueprint,
  };
}
