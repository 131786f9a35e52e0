// The parts of a running sim, for the few places that bring many of them together.
import type { Core } from "../../common/core/core.ts";
import { Builds } from "./builds/builds.ts";
import type { Commands } from "./commands/commands.ts";
import { Creatures } from "./creatures/creatures.ts";
import { Effects } from "./effects.ts";
import { FarLand } from "./far/far_land.ts";
import type { HostAccess, StartFrame } from "./frames.ts";
import { MovingGrids } from "./grids/moving_grids.ts";
import { Deeds } from "./history/deeds.ts";
import type { Apis } from "./mods/apis.ts";
import type { AssetLoaders } from "./mods/asset_loaders.ts";
import type { EventBus } from "./mods/event_bus.ts";
import type { Guard } from "./mods/guard.ts";
import type { ModSurroundings } from "./mods/mod_api.ts";
import type { Services } from "./mods/services.ts";
import { Actions } from "./objects/actions.ts";
import { Handles } from "./objects/handles.ts";
import { Hits } from "./objects/hits.ts";
import type { Menus } from "./objects/menus.ts";
import type { Models } from "./objects/models.ts";
import type { Recipes } from "./objects/recipes.ts";
import { Stacks } from "./objects/stacks.ts";
import type { Templates } from "./objects/templates.ts";
import { Things } from "./objects/things.ts";
import type { Controls } from "./players/controls.ts";
import type { Permissions } from "./players/permissions.ts";
import { Placing } from "./players/placing.ts";
import { PlayerValues } from "./players/player_values.ts";
import { Players } from "./players/players.ts";
import { Requests } from "./players/requests.ts";
import { Travel } from "./players/travel.ts";
import { Visits } from "./players/visits.ts";
import type { Settings } from "./settings.ts";
import type { Shaders } from "./shading/shaders.ts";
import type { Tunings } from "./shading/tunings.ts";
import type { Situations } from "./situation.ts";
import type { UiDeclarations } from "./ui/declarations.ts";
import { Panels } from "./ui/panels.ts";
import { Pointers } from "./ui/pointers.ts";
import type { Behaviors } from "./world/behaviors.ts";
import { Blobs } from "./world/blobs.ts";
import type { BlockRegistry } from "./world/block_registry.ts";
import { Editor } from "./world/editor.ts";
import type { GeneratorEntry } from "./world/generation.ts";
import type { MaterialSounds } from "./world/material_sounds.ts";
import { Wakes } from "./world/wakes.ts";
import { Worlds } from "./world/worlds.ts";

/** What is there while mods load, and is mostly filled by them. */
export interface Registries {
  behaviors: Behaviors;
  blocks: BlockRegistry;
  commands: Commands;
  controls: Controls;
  events: EventBus;
  loaders: AssetLoaders;
  menus: Menus;
  models: Models;
  permissions: Permissions;
  recipes: Recipes;
  services: Services;
  settings: Settings;
  shaders: Shaders;
  situations: Situations;
  sounds: MaterialSounds;
  templates: Templates;
  tunings: Tunings;
  ui: UiDeclarations;
}

/** What exists once they have loaded. */
export interface Game {
  actions: Actions;
  apis: Apis;
  blobs: Blobs;
  builds: Builds;
  /** The number of this tick, and the host's time of day in milliseconds. */
  clock: { tick: number; now: number };
  creatures: Creatures;
  deeds: Deeds;
  editor: Editor;
  effects: Effects;
  far: FarLand;
  grids: MovingGrids;
  guard: Guard;
  handles: Handles;
  hits: Hits;
  panels: Panels;
  placing: Placing;
  players: Players;
  playerValues: PlayerValues;
  pointers: Pointers;
  requests: Requests;
  stacks: Stacks;
  things: Things;
  travel: Travel;
  visits: Visits;
  wakes: Wakes;
  worlds: Worlds;
}

export function openGame(
  start: StartFrame,
  { registries, game, outbox, guard }: ModSurroundings,
  { core, host, apis, generators }: { core: Core; host: HostAccess; apis: Apis; generators: GeneratorEntry[] },
): Game {
  const { blocks, situations, templates } = registries, { properties } = start, blobs = new Blobs(host);
  const worlds = new Worlds(start, generators, { core, blocks, host, outbox }),
    players = new Players(game, registries, host, outbox);
  const things = new Things(templates, host, Number(properties.lastObject ?? 0));
  return {
    actions: new Actions(guard, situations, (text) => host.log("info", text)),
    apis,
    blobs,
    builds: new Builds(properties.builds, game, registries, host, blobs),
    clock: { tick: 0, now: 0 },
    creatures: new Creatures(game, registries),
    deeds: new Deeds(Number(properties.lastDeed ?? 0), situations, host),
    editor: new Editor(game, registries),
    effects: new Effects(players, outbox),
    far: new FarLand(properties, worlds, host, outbox),
    grids: new MovingGrids(game, registries, worlds, { core, host, outbox }),
    guard,
    handles: new Handles(game, registries),
    hits: new Hits(game, registries),
    panels: new Panels(game, registries, outbox),
    placing: new Placing(game, registries, blobs, outbox),
    players,
    playerValues: new PlayerValues(host),
    pointers: new Pointers(game, registries),
    requests: new Requests(game, registries, outbox),
    stacks: new Stacks(things, blocks, templates),
    things,
    travel: new Travel(start.shard, game, registries, host, outbox),
    visits: new Visits(game, registries, outbox),
    wakes: new Wakes(game, registries, host),
    worlds,
  };
}
