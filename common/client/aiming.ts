// What a player points at, and whether they could build there, as far as their own client can tell.
import { toLocal } from "../core/carriers.ts";
import { CREATURE_OFFSET, EMPTY_HAND, type PlacedObject, type Target } from "../net/protocol.ts";
import { type Aim, aim } from "../voxel/aim.ts";
import { eyeOf, REACH, refusalOf } from "../voxel/building.ts";
import type { ChunkRange } from "../voxel/chunk_range.ts";
import { blockAt, FACINGS, type Vec3 } from "../voxel/coordinates.ts";
import { MAX_MODEL_EXTENT } from "../voxel/model.ts";
import type { Entity } from "./entities.ts";
import type { Session } from "./session.ts";

const ORIGIN = { x: 0, y: 0, z: 0 };

/** A creature, as something to point at. */
function asObject({ id, x, y, z, yaw, template, name }: Entity): PlacedObject {
  const plain = { pitch: 0, roll: 0, scale: 1, light: 0, caption: "", shading: "" };
  return { ...EMPTY_HAND, ...plain, id: id - CREATURE_OFFSET, x, y, z, yaw, template, label: name };
}

/** `reached` is kept by the caller, so that a frame allocates none. */
export function targetOf(session: Session, reached: ChunkRange): Aim<PlacedObject> | undefined {
  const { eye, catalogue, entities, terrain: { grid, objects } } = session, { x, y, z } = blockAt(eye);
  const hitsLiquids = !session.isBuilding && catalogue.blocks.byState(grid.get(x, y, z))?.draw !== "liquid";
  const ray = { from: eye, direction: session.aimDirection, reach: REACH, hitsLiquids };
  const near = [
    ...objects.among(reached.around(eye, REACH + MAX_MODEL_EXTENT)),
    ...entities.shown.filter(({ template }) => template).map(asObject),
  ];
  const solids = { terrain: grid, carriers: session.grids.carriersAt(entities.shownTick) };
  return aim(ray, solids, catalogue.models, near.map((object) => [object, catalogue.modelOf(object), object]));
}

export function describeAim(aim: Aim<PlacedObject> | undefined, world: number): Target {
  const cell = { grid: aim?.carrier?.id ?? world, ...aim ? aim.block?.block ?? blockAt(aim.object!) : ORIGIN };
  return {
    kind: !aim ? "nothing" : aim.object ? "object" : "block",
    object: aim?.object?.id ?? 0,
    cell,
    facing: aim?.block ? FACINGS.indexOf(aim.block.normal) : 2,
    point: aim?.block?.point ?? aim?.point ?? ORIGIN,
  };
}

export function refusalOfEdit(session: Session, block: Vec3, state: number, carrier?: number): string | undefined {
  const { entities, player: { body } } = session;
  const copy = session.grids.get(carrier ?? 0), grid = (carrier ? copy?.replica : session.terrain)?.grid;
  if (!grid) return "There is no such grid.";
  const pose = copy?.track.at(entities.shownTick), local = (point: Vec3): Vec3 => pose ? toLocal(point, pose) : point;
  const players = [body, ...entities.shown.filter(({ template }) => !template)].map(local);
  const edit = { eye: local(eyeOf(body)), block, after: state, players, room: copy?.room };
  return refusalOf(edit, session.catalogue.blocks, grid.core, ({ x, y, z }) => grid.get(x, y, z));
}
