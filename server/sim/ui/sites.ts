// The blocks and objects that panels are on.
import { fromLocal } from "../../../common/core/carriers.ts";
import { PANEL_SIGHT, type Place } from "../../../common/ui/tree.ts";
import { eyeOf, isInReach, middleOf } from "../../../common/voxel/building.ts";
import { chunkAt, distanceSquared, isInWorld, type Vec3 } from "../../../common/voxel/coordinates.ts";
import { isInBox } from "../../../common/voxel/moving_grid.ts";
import { type Hit, Refusal } from "../../modding/api/mod.ts";
import type { Game, Registries } from "../game.ts";
import type { Avatar } from "../players/avatar.ts";
import type { Mount } from "./declarations.ts";
import type { PanelSource } from "./live_panel.ts";
import { checkSurfaces } from "./surface_options.ts";

/** A client lets go of a panel before the server does. */
const SIGHT = PANEL_SIGHT + 8;
const UNIT_BOX = { x: 1, y: 1, z: 1 };

interface Site {
  mounts: Mount[];
  /** Where it is in the world as a player sees it, or undefined once it is gone. */
  middle(avatar: Avatar): Vec3 | undefined;
  /** It differs whenever the mod would see anything else there. */
  version(mod: string): unknown;
  /** What the mod is told of it, and the size of its box. */
  context(mod: string): { site: object; box: Vec3 };
  hit(): Pick<Hit, "object" | "block" | "gridBlock" | "material">;
  scale(): number;
}

function isSeen(avatar: Avatar, point: Vec3 | undefined): boolean {
  return !!point && distanceSquared(avatar.body, point) <= SIGHT ** 2;
}

function blockSite(
  { grid: id, x, y, z }: Place,
  { world }: Avatar,
  game: Game,
  { blocks, ui }: Registries,
): Site | undefined {
  const { grids, apis } = game, grid = grids.find(id), space = grid ?? world, cell = { x, y, z };
  if (space.id !== id || space.world !== world || !(grid ? isInBox(grid.room, cell) : isInWorld(cell))) {
    return undefined;
  }
  const stateNow = (): number => space.terrain.get(cell),
    typeNow = (): string | undefined => blocks.table.byState(stateNow())?.block.id;
  let type: string | undefined;
  return {
    get mounts(): Mount[] {
      return ui.mountsOn("block", [type ??= typeNow()]);
    },
    middle(avatar: Avatar): Vec3 | undefined {
      if (avatar.world !== world || (grid && !grids.find(id)) || (type && type !== typeNow())) return undefined;
      return grid ? fromLocal(middleOf(cell), grid.track.at(avatar.seenTick ?? Infinity)) : middleOf(cell);
    },
    version: (mod) => `${stateNow()} ${space.terrain.getData(cell, mod)}`,
    context(mod: string): ReturnType<Site["context"]> {
      const moving = grid && apis.grid(grid, mod);
      return {
        site: { ...cell, id: blocks.idOf(stateNow()), blocks: moving ?? apis.world(id, mod), grid: moving },
        box: UNIT_BOX,
      };
    },
    hit: () => game.hits.onBlock(space, cell),
    scale: () => 1,
  };
}

function objectSite(
  place: Place,
  avatar: Avatar,
  { things, handles }: Game,
  { models, ui }: Registries,
): Site | undefined {
  if (!isInWorld(place) || !isSeen(avatar, place)) return undefined;
  const thing = things.inChunk(chunkAt(place, avatar.world.id)).things.values().find(({ id }) => id === place.object);
  return thing && {
    mounts: ui.mountsOn("template", things.templateOf(thing)?.lineage.map(({ id }) => id) ?? []),
    middle: ({ world }) => thing.world === world.id ? thing.position : undefined,
    version: () => thing.revision,
    context(): ReturnType<Site["context"]> {
      const { size, scale } = models.shelf.get(thing.record.model);
      return { site: { self: handles.of(thing) }, box: { x: size.x * scale, y: size.y * scale, z: size.z * scale } };
    },
    hit: () => ({ object: handles.of(thing) }),
    scale: () => thing.record.scale,
  };
}

function sourceOf(site: Site, mount: Mount, place: Place, world: number): PanelSource {
  const { author, subject, files, style, every, view } = mount;
  let version: unknown;
  return {
    author,
    subject,
    files,
    every,
    world,
    header: { kind: "world", style, place },
    view(builder) {
      const { site: context, box } = site.context(author.id);
      return builder.inWorld(checkSurfaces(subject, view(context), box));
    },
    isFor: (avatar) => isSeen(avatar, site.middle(avatar)),
    hasChanged: () => version !== (version = site.version(author.id)),
    hitOf(avatar, { surface }): Hit {
      const { x, y, z, width, height } = surface!.sheet, point = site.middle(avatar)!, eye = eyeOf(avatar.seenBody);
      if (!isInReach(eye, point, (Math.hypot(x, y, z) + Math.hypot(width, height / 2)) * site.scale())) {
        throw new Refusal("That is out of reach.");
      }
      return { point: { ...point }, distance: Math.sqrt(distanceSquared(eye, point)), ...site.hit() };
    },
  };
}

/** The panels of what is at a place, if a player can see that far. No chunk is loaded for a place that is farther. */
export function sourcesAt(place: Place, avatar: Avatar, game: Game, registries: Registries): PanelSource[] {
  const site = (place.object ? objectSite : blockSite)(place, avatar, game, registries);
  if (!site || !isSeen(avatar, site.middle(avatar))) return [];
  return site.mounts.map((mount) => sourceOf(site, mount, place, avatar.world.id));
}
