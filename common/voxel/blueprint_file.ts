// `.bp`: a model as capsules. `docs/storage.md` lists the classes.
import { MESH_CLASSES } from "../assets/mesh_classes.ts";
import { Mesh } from "../assets/mesh.ts";
import { FormatError } from "../binary/format_error.ts";
import { CapsuleRegistry, keepUnknownFields, object, objectList, readCapsule } from "../capsule/mod.ts";
import { type Model, modelOf } from "./model.ts";
import { BRICK_CELLS, BRICK_SIZE, Voxels } from "./voxels.ts";

export const BLUEPRINT_CLASS = "hewn.Blueprint";
export const MAX_NAME_LENGTH = 80;

class SavedBrick {
  /** In bricks. */
  x = 0;
  y = 0;
  z = 0;
  /** Pairs of a count of cells and their kind: 0 for none, or one more than an index into the kinds. */
  runs: Uint16Array = new Uint16Array();
}

class SavedBlueprint {
  name = "";
  scale: number = 1 / 16;
  clears = false;
  kinds: string[] = [];
  bricks: SavedBrick[] = [];
  mesh?: Mesh = undefined;
  cellSize = 1;
}

export const BLUEPRINT_CLASSES: CapsuleRegistry = new CapsuleRegistry(MESH_CLASSES)
  .register(SavedBrick, {
    name: "hewn.Brick",
    version: 1,
    fields: { x: "int", y: "int", z: "int", runs: "shortBuffer" },
  })
  .register(SavedBlueprint, {
    name: BLUEPRINT_CLASS,
    version: 1,
    fields: {
      name: "string",
      scale: "double",
      clears: "boolean",
      kinds: "string[]",
      bricks: objectList(SavedBrick),
      mesh: object(Mesh),
      cellSize: "double",
    },
  });

const scratch = new Uint16Array(2 * BRICK_CELLS);

function runsOf(cells: Uint16Array, renumber: (index: number) => number): Uint16Array {
  let length = 0;
  for (let start = 0, end = 1; start < BRICK_CELLS; start = end++) {
    while (end < BRICK_CELLS && cells[end] === cells[start]) end++;
    scratch[length++] = end - start;
    scratch[length++] = cells[start] && renumber(cells[start]);
  }
  return scratch.slice(0, length);
}

/** The root to give a capsule writer, with `BLUEPRINT_CLASSES`. Equal models give equal capsules. */
export function savedFormOf(model: Model): object {
  const { name, scale, clears, voxels, skin } = model, kinds = [...voxels.census().keys()].sort();
  const places = new Map(kinds.map((kind, i) => [kind, i + 1])),
    numbers = voxels.kinds.map((kind) => places.get(kind)!);
  const bricks = voxels.bricks.map(({ x, y, z, cells }) =>
    Object.assign(new SavedBrick(), { x: x >> 4, y: y >> 4, z: z >> 4, runs: runsOf(cells, (index) => numbers[index]) })
  ).filter(({ runs }) => runs.length > 2 || runs[1] !== 0);
  const saved = Object.assign(new SavedBlueprint(), { name, scale, clears, kinds, bricks }, skin);
  keepUnknownFields(model, saved);
  return saved;
}

function voxelsOf({ kinds, bricks }: SavedBlueprint): Voxels {
  const voxels = new Voxels(),
    indices = [0, ...kinds.map((kind) => voxels.indexOf(kind ?? ""))],
    seen = new Set<object>();
  for (const { x, y, z, runs } of bricks) {
    const brick = voxels.brickAt(x * BRICK_SIZE, y * BRICK_SIZE, z * BRICK_SIZE);
    let end = 0;
    for (let i = 0; i < runs.length && runs[i + 1] < indices.length; i += 2) {
      const start = end, index = indices[runs[i + 1]];
      end += runs[i];
      for (let cell = start; cell < end && cell < BRICK_CELLS; cell++) brick.cells[cell] = index;
    }
    if (end !== BRICK_CELLS || seen.has(brick)) throw new FormatError(`its brick ${x} ${y} ${z} is damaged`);
    seen.add(brick);
  }
  return voxels;
}

export function decodeModel(bytes: Uint8Array): Model {
  const saved = readCapsule(bytes, BLUEPRINT_CLASSES, SavedBlueprint), { name, scale, clears, mesh, cellSize } = saved;
  if (![scale, cellSize].every((value) => value > 0 && value < Infinity)) {
    throw new FormatError("its scale is not a number above 0");
  }
  const voxels = voxelsOf(saved), skin = mesh && { mesh, cellSize };
  if (skin && Object.values(voxels.bounds().low).some((low) => low < 0)) {
    throw new FormatError("its voxels do not follow its mesh");
  }
  const model = modelOf(voxels, { name: name.slice(0, MAX_NAME_LENGTH), scale, clears, skin });
  keepUnknownFields(saved, model);
  return model;
}
