// The parts of a running sim, for the few places that bring many of them together.
import type { Commands } from "./commands/commands.ts";
import type { AssetLoaders } from "./mods/asset_loaders.ts";
import type { EventBus } from "./mods/event_bus.ts";
import type { Guard } from "./mods/guard.ts";
import type { Services } from "./mods/services.ts";
import type { Actions } from "./objects/actions.ts";
import type { Handles } from "./objects/handles.ts";
import type { Hits } from "./objects/hits.ts";
import type { Menus } from "./objects/menus.ts";
import type { Models } from "./objects/models.ts";
import type { Templates } from "./objects/templates.ts";
import type { Things } from "./objects/things.ts";
import type { Permissions } from "./players/permissions.ts";
import type { Placing } from "./players/placing.ts";
import type { Players } from "./players/players.ts";
import type { Requests } from "./players/requests.ts";
import type { BlockRegistry } from "./world/block_registry.ts";
import type { Builds } from "./world/builds.ts";
import type { World } from "./world/world.ts";

/** What mods fill as they load. */
export interface Registries {
  blocks: BlockRegistry;
  commands: Commands;
  events: EventBus;
  loaders: AssetLoaders;
  menus: Menus;
  models: Models;
  permissions: Permissions;
  services: Services;
  templates: Templates;
}

/** What exists once they have loaded. */
export interface Game {
  world: World;
  builds: Builds;
  guard: Guard;
  permissions: Permissions;
  placing: Placing;
  players: Players;
  requests: Requests;
  things: Things;
  handles: Handles;
  actions: Actions;
  hits: Hits;
}
