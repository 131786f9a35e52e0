import type { Mesh } from "../../../../common/assets/mesh.ts";
import { FormatError, quoted } from "../../../../common/binary/format_error.ts";
import { CapsuleRegistry, readCapsule, UnknownCapsule } from "../../../../common/capsule/mod.ts";
import { checkNodeCount } from "../limits.ts";
import { composeMatrix, movePoint } from "../matrix.ts";
import { MeshBuilder } from "../mesh_builder.ts";
import type { Surroundings } from "../surroundings.ts";
import { objectAt, objectsAt, textAt, vectorAt } from "./fields.ts";
import { J3oMaterials } from "./j3o_materials.ts";
import { type Shape, shapeOf } from "./j3o_shapes.ts";

interface Transform {
  translation: number[];
  rotation: number[];
  scale: number[];
}

const UNMOVED: Transform = { translation: [0, 0, 0], rotation: [0, 0, 0, 1], scale: [1, 1, 1] };

/** Nodes and geometries are told by their fields, so that a game's own subclasses load. */
export function readJ3o(bytes: Uint8Array, surroundings: Surroundings): Mesh {
  const root = readCapsule(bytes, new CapsuleRegistry(), UnknownCapsule);
  if (!isSpatial(root)) throw new FormatError(`it holds a ${quoted(root.className)}, which is not a model or a scene`);
  const builder = new MeshBuilder(), materials = new J3oMaterials(surroundings);
  const shapes = new Map<UnknownCapsule, Shape | undefined>();
  for (const { spatial, world } of placeSpatials(root)) {
    const mesh = objectAt(spatial, "mesh");
    if (spatial.get("assetLoaderKeyList")) surroundings.warn("The models that it links to are left out.");
    if (!mesh && spatial.get("heightMap")) surroundings.warn("Its terrain is a height map, and is left out.");
    if (textAt(mesh, "mode") === "Hybrid") surroundings.warn("A mesh in Hybrid mode is left out.");
    if (mesh && !shapes.has(mesh)) shapes.set(mesh, shapeOf(mesh));
    const shape = mesh && shapes.get(mesh);
    if (!shape) continue;
    const { translation, rotation, scale } = spatial.get("ignoreTransform") === true ? UNMOVED : world;
    const matrix = composeMatrix(translation, rotation, scale);
    builder.add({ ...shape, look: materials.of(spatial), matrixOf: () => matrix });
  }
  return builder.finish();
}

function isSpatial({ className, fields }: UnknownCapsule): boolean {
  return /^com\.jme3\.scene\.(Node|Geometry)$/.test(className) ||
    (fields.has("transform") && ["lights", "children", "mesh"].some((name) => fields.has(name)));
}

function placeSpatials(root: UnknownCapsule): { spatial: UnknownCapsule; world: Transform }[] {
  const placed = [{ spatial: root, world: worldOf(root, UNMOVED) }],
    children = new Map<UnknownCapsule, UnknownCapsule[]>();
  for (const { spatial, world } of placed) {
    const own = children.get(spatial) ?? objectsAt(spatial, "children");
    children.set(spatial, own);
    checkNodeCount(placed.length + own.length);
    for (const child of own) placed.push({ spatial: child, world: worldOf(child, world) });
  }
  return placed;
}

/** jMonkeyEngine multiplies scales axis by axis, so unlike a product of matrices this never shears. */
function worldOf(spatial: UnknownCapsule, parent: Transform): Transform {
  const local = objectAt(spatial, "transform"),
    outer = composeMatrix(parent.translation, parent.rotation, parent.scale);
  const [tx, ty, tz] = vectorAt(local, "translation", "xyz") ?? UNMOVED.translation;
  const [x, y, z, w] = vectorAt(local, "rot", "xyzw") ?? UNMOVED.rotation, [px, py, pz, pw] = parent.rotation;
  return {
    translation: [0, 1, 2].map((axis) => movePoint(outer, axis, tx, ty, tz)),
    rotation: [
      pw * x + px * w + py * z - pz * y,
      pw * y + py * w + pz * x - px * z,
      pw * z + pz * w + px * y - py * x,
      pw * w - px * x - py * y - pz * z,
    ],
    scale: (vectorAt(local, "scale", "xyz") ?? UNMOVED.scale).map((value, axis) => value * parent.scale[axis]),
  };
}
