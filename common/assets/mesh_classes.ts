import { FormatError } from "../binary/format_error.ts";
import { CapsuleRegistry, object, objectList } from "../capsule/mod.ts";
import { countTriangles, Material, MAX_TRIANGLES, Mesh, MeshPart, Texture } from "./mesh.ts";

const MAX_PARTS = 4096;

function checkPart({ positions, normals, uvs, colors, indices }: MeshPart): void {
  const count = positions.length / 3,
    fits = (values: Float32Array, width: number): boolean =>
      (values.length === 0 || values.length === count * width) && values.every(Number.isFinite);
  const isWhole = Number.isInteger(count) && indices.length % 3 === 0 &&
    indices.every((index) => index >= 0 && index < count);
  if (isWhole && fits(positions, 3) && fits(normals, 3) && fits(uvs, 2) && fits(colors, 4)) return;
  throw new FormatError("a part of its mesh is damaged");
}

function checkMaterial({ color, glow, draw }: Material): void {
  const isKnown = ["opaque", "cutout", "translucent"].includes(draw);
  if (!isKnown || color.length !== 4 || glow.length !== 3 || ![...color, ...glow].every(Number.isFinite)) {
    throw new FormatError("one of its materials is damaged");
  }
}

function checkMesh(mesh: Mesh): void {
  if (mesh.parts.length > MAX_PARTS || countTriangles(mesh) > MAX_TRIANGLES) {
    throw new FormatError(`its mesh has more than ${MAX_PARTS} parts or ${MAX_TRIANGLES} triangles`);
  }
}

export const MESH_CLASSES: CapsuleRegistry = new CapsuleRegistry()
  .register(Texture, { name: "hewn.Texture", version: 1, fields: { file: "byteBuffer", isPixelated: "boolean" } })
  .register(Material, {
    name: "hewn.Material",
    version: 1,
    fields: { name: "string", color: "float[]", glow: "float[]", draw: "string", texture: object(Texture) },
    check: checkMaterial,
  })
  .register(MeshPart, {
    name: "hewn.MeshPart",
    version: 1,
    fields: {
      positions: "floatBuffer",
      normals: "floatBuffer",
      uvs: "floatBuffer",
      colors: "floatBuffer",
      indices: "intBuffer",
      material: object(Material),
    },
    check: checkPart,
  })
  .register(Mesh, { name: "hewn.Mesh", version: 1, fields: { parts: objectList(MeshPart) }, check: checkMesh });
