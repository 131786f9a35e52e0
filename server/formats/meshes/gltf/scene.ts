import { checkNodeCount } from "../limits.ts";
import { composeMatrix, IDENTITY, type Matrix, multiply } from "../matrix.ts";
import type { Attribute, Piece } from "../piece.ts";
import type { Buffers } from "./buffers.ts";
import { entryOf, type Gltf, type GltfNode, type Primitive } from "./schema.ts";

export interface PlacedNode {
  node: GltfNode;
  world: Matrix;
}

/** The nodes of the default scene. Without scenes, all nodes; and without nodes, one for each mesh. */
export function placeNodes({ scene = 0, scenes, nodes, meshes = [] }: Gltf): PlacedNode[] {
  if (!nodes?.length) return meshes.map((_, mesh) => ({ node: { mesh }, world: IDENTITY }));
  const placed: PlacedNode[] = [];
  const place = (indices: number[] = [], parent: Matrix): void => {
    checkNodeCount(placed.length + indices.length);
    for (const index of indices) {
      const node = entryOf(nodes, index, "node");
      const local = node.matrix ?? composeMatrix(node.translation, node.rotation, node.scale);
      placed.push({ node, world: multiply(parent, local) });
    }
  };
  place(scenes?.length ? entryOf(scenes, scene, "scene").nodes : rootsOf(nodes), IDENTITY);
  for (let i = 0; i < placed.length; i++) place(placed[i].node.children, placed[i].world);
  return placed;
}

function rootsOf(nodes: GltfNode[]): number[] {
  const children = new Set(nodes.flatMap((node) => node.children ?? []));
  return [...nodes.keys()].filter((index) => !children.has(index));
}

/** Where a node shows its mesh: once, unless it has EXT_mesh_gpu_instancing. */
export function instancesOf(
  { node, world }: PlacedNode,
  buffers: Buffers,
): { count: number; at(index: number): Matrix } {
  const attributes = node.extensions?.EXT_mesh_gpu_instancing?.attributes;
  if (!attributes) return { count: 1, at: () => world };
  const [moves, turns, scales] = ["TRANSLATION", "ROTATION", "SCALE"].map((name) => buffers.accessor(attributes[name]));
  return {
    count: (moves ?? turns ?? scales)?.count ?? 1,
    at: (i) => multiply(world, composeMatrix(itemOf(moves, i, 3), itemOf(turns, i, 4), itemOf(scales, i, 3))),
  };
}

/** For each skin, what each joint does to a vertex as the nodes stand. Undefined if a joint is not in the scene. */
export function poseSkins(gltf: Gltf, placed: PlacedNode[], buffers: Buffers): (Matrix[] | undefined)[] {
  const { skins = [], nodes = [] } = gltf, worlds = new Map(placed.map(({ node, world }) => [node, world]));
  checkNodeCount(skins.reduce((sum, { joints = [] }) => sum + joints.length, 0));
  return skins.map(({ joints = [], inverseBindMatrices }) => {
    const places = joints.map((joint) => worlds.get(nodes[joint]));
    if (!places.every((place) => place !== undefined)) return undefined;
    const binds = buffers.accessor(inverseBindMatrices);
    return places.map((place, i) => multiply(place, itemOf(binds, i, 16) ?? IDENTITY));
  });
}

/** A skinned vertex follows its joints alone. `world` is for one that has none. */
export function skinning(
  { attributes }: Primitive,
  pose: Matrix[],
  world: Matrix,
  buffers: Buffers,
): Piece["matrixOf"] {
  const blend = [...IDENTITY],
    sets = [0, 1].flatMap((set) => {
      const joints = buffers.accessor(attributes[`JOINTS_${set}`]),
        weights = buffers.accessor(attributes[`WEIGHTS_${set}`]);
      return joints?.size === 4 && weights?.size === 4 ? [{ joints, weights }] : [];
    });
  return (vertex) => {
    let total = 0;
    blend.fill(0);
    for (const { joints, weights } of sets) {
      for (let i = 0; i < 4 && vertex < joints.count && vertex < weights.count; i++) {
        const weight = weights.at(vertex, i), joint = weight > 0 && pose[joints.at(vertex, i)];
        if (!joint) continue;
        total += weight;
        for (let cell = 0; cell < 15; cell++) blend[cell] += weight * joint[cell];
      }
    }
    if (total === 0) return world;
    for (let cell = 0; cell < 15; cell++) blend[cell] /= total;
    return blend;
  };
}

function itemOf(attribute: Attribute | undefined, item: number, size: number): number[] | undefined {
  if (attribute?.size !== size || item >= attribute.count) return undefined;
  const values: number[] = [];
  for (let i = 0; i < size; i++) values.push(attribute.at(item, i));
  return values;
}
