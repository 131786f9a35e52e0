// The calls of a mod that are about how things are drawn. Every call is checked.
import * as v from "valibot";
import { TICKS_PER_SECOND } from "../../../common/net/protocol.ts";
import { TIME_PERIOD } from "../../../common/shading/engine_inputs.ts";
import type { Library } from "../../../common/shading/types.ts";
import type * as api from "../../modding/api/mod.ts";
import type { ModSource } from "../frames.ts";
import { checkOptions, checkValue } from "../options.ts";
import { draftFilter, draftMaterial, draftNode } from "../shading/declarations.ts";
import { GlslSources } from "../shading/glsl_sources.ts";
import { textureEntries } from "../shading/shader_options.ts";
import type { Author } from "./guard.ts";
import type { ModSurroundings } from "./mod_api.ts";
import type { ModAssets } from "./mod_assets.ts";

const audienceEntries = { to: v.optional(v.object({ name: v.string() }, "must be a player")) };

export interface Declaring {
  source: ModSource;
  author: Author;
  assets: ModAssets;
  /** Checks a name, and that the mod is still loading. Returns it with the prefix, which is the mod's by default. */
  claim(kind: string, name: string, table?: undefined, prefix?: string): string;
}

export function createShadingApi(
  { source, author, assets, claim }: Declaring,
  { registries: { shaders, tunings }, game }: ModSurroundings,
): api.Shaders {
  const mod = source.id, declarer = { mod, shaders, sources: new GlslSources(source, assets) };
  const add = <Shelf extends keyof Library>(shelf: Shelf, id: string, entry: Library[Shelf][string]): string => {
    for (const [path, text] of declarer.sources.includes) shaders.add(author, "includes", path, text);
    declarer.sources.includes.clear();
    shaders.add(author, shelf, id, entry);
    return id;
  };
  const declare = <Shelf extends "nodes" | "materials" | "filters">(
    shelf: Shelf,
    draft: (id: string, options: unknown, by: typeof declarer) => Library[Shelf][string],
  ) =>
  (name: string, options: unknown): string => {
    const id = claim(shelf.slice(0, -1), name, undefined, shelf === "filters" ? "" : undefined);
    return add(shelf, id, draft(id, options, declarer));
  };
  /** A player who has left is passed over. */
  const tune = (options: object, change: (session?: number) => void): void => {
    const { to } = checkOptions("the last argument", audienceEntries, options),
      avatar = to && game().players.named(to.name);
    if (!to || avatar) change(avatar?.session);
  };
  return {
    get time(): number {
      return game().clock.tick / TICKS_PER_SECOND % TIME_PERIOD;
    },
    texture(name: string, image: api.Image, options: api.TextureOptions = {}): string {
      const id = claim("texture", name),
        { linear = false, pixelated = false } = checkOptions(`texture "${id}"`, textureEntries, options);
      return add("textures", id, { path: assets.picture(name, image), isLinear: linear, isPixelated: pixelated });
    },
    node: declare("nodes", draftNode),
    material: declare("materials", draftMaterial),
    filter: declare("filters", draftFilter),
    setMaterial(name: string, values: api.ParameterValues, options: object = {}): void {
      const type = shaders.materialNamed(name, mod), change = { values: shaders.checkValues(type, values, mod) };
      tune(options, (session) => tunings.set(type.id, change, session));
    },
    setFilter(name: string, settings: { on?: boolean }, options: object = {}): void {
      const { on, ...values } = {
        ...checkValue("a filter's settings", v.looseObject({}, "must be like { on: true }"), settings),
      };
      const isOn = checkValue(`"on"`, v.optional(v.boolean("must be true or false")), on);
      const change = { isOn, values: shaders.checkValues(shaders.filterNamed(name), values, mod) };
      tune(options, (session) => tunings.set(name, change, session));
    },
    resetMaterial(name: string, options: object = {}): void {
      const { id } = shaders.materialNamed(name, mod);
      tune(options, (session) => tunings.reset(id, session));
    },
    resetFilter(name: string, options: object = {}): void {
      const { id } = shaders.filterNamed(name);
      tune(options, (session) => tunings.reset(id, session));
    },
  };
}
