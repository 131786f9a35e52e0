import type { Mesh } from "../../../../common/assets/mesh.ts";
import { checkCount } from "../limits.ts";
import { MeshBuilder } from "../mesh_builder.ts";
import type { Piece } from "../piece.ts";
import type { Surroundings } from "../surroundings.ts";
import { Buffers } from "./buffers.ts";
import { Materials } from "./materials.ts";
import { instancesOf, placeNodes, poseSkins, skinning } from "./scene.ts";
import { checkGltf, entryOf } from "./schema.ts";

/** 0 to 3 are points and lines. */
const MODES: Record<number, Piece["mode"] | undefined> = { 4: "triangles", 5: "strip", 6: "fan" };

export function readGltf({ json, binary }: { json: unknown; binary?: Uint8Array }, surroundings: Surroundings): Mesh {
  const gltf = checkGltf(json), buffers = new Buffers(gltf, binary, surroundings);
  const materials = new Materials(gltf, buffers, surroundings), builder = new MeshBuilder();
  const placed = placeNodes(gltf), poses = poseSkins(gltf, placed, buffers);
  const shown = placed.flatMap((place) => {
    const { mesh, skin = -1 } = place.node;
    if (mesh === undefined) return [];
    const { primitives = [] } = entryOf(gltf.meshes, mesh, "mesh");
    return { primitives, pose: poses[skin], instances: instancesOf(place, buffers) };
  });
  checkCount(
    "pieces",
    shown.reduce((sum, { primitives, instances }) => sum + primitives.length * (instances.count || 1), 0),
  );
  for (const { primitives, pose, instances } of shown) {
    for (const primitive of primitives) {
      const { attributes } = primitive, mode = MODES[primitive.mode];
      const positions = mode && buffers.accessor(attributes.POSITION);
      if (!positions) continue;
      const look = materials.look(primitive.material);
      for (let i = 0; i < instances.count; i++) {
        const world = instances.at(i);
        builder.add({
          mode,
          positions,
          indices: buffers.accessor(primitive.indices),
          normals: buffers.accessor(attributes.NORMAL),
          uvs: buffers.accessor(attributes[look.uvName]),
          colors: buffers.accessor(attributes.COLOR_0),
          look,
          matrixOf: pose ? skinning(primitive, pose, world, buffers) : () => world,
        });
      }
    }
  }
  return builder.finish();
}
