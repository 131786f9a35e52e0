import type { LoadContext } from "../../common/assets/loaders.ts";
import { countTriangles } from "../../common/assets/mesh.ts";
import {
  CapsuleRegistry,
  keepUnknownFields,
  readCapsule,
  writeCapsule,
  writeCapsuleJson,
} from "../../common/capsule/mod.ts";
import { BLUEPRINT_CLASSES, savedFormOf } from "../../common/voxel/blueprint_file.ts";
import { type Model, modelOf } from "../../common/voxel/model.ts";
import type { BlockCatalogue } from "./block_catalogue.ts";
import { BlockMap, type Substitution, writeSchem, writeVox } from "./builds/mod.ts";
import { meshOfVoxels, readMesh, writeGlb } from "./meshes/mod.ts";
import { type InputFile, openFile } from "./open_file.ts";
import { familyOf, readModel, unpacked } from "./read_model.ts";
import { encodeModel, MODEL_FORMATS } from "./write_model.ts";

/** `json` is the text form of a capsule, and the other two are what that was made from. */
export const OUTPUT_FORMATS = [...MODEL_FORMATS, "json", "j3o", "j3f"] as const;

export interface Conversion {
  input: InputFile;
  to: typeof OUTPUT_FORMATS[number];
  catalogue: BlockCatalogue;
  /** How many voxels follow the longest side of a mesh. */
  detail?: number;
  /** Whether blocks that the table leaves out stay in a blueprint, under their own names. */
  keepsAll?: boolean;
}

export interface Converted {
  bytes: Uint8Array;
  report: Substitution[];
  warnings: string[];
}

type Written = Omit<Converted, "warnings">;

function textOf(root: object, classes: CapsuleRegistry): Uint8Array {
  return new TextEncoder().encode(writeCapsuleJson(root, classes));
}

function write(model: Model, { to, catalogue, keepsAll }: Conversion): Written {
  const map = new BlockMap(catalogue);
  if (to === "glb" && model.skin) return { bytes: writeGlb(model.skin.mesh), report: [] };
  if (model.size.x === 0 && to !== "bp" && to !== "json" && to !== "vox") throw new Error("it holds no blocks");
  const { voxels, report } = to === "vox"
    ? map.toPaints(model.voxels)
    : to === "schem"
    ? map.toMinecraft(model.voxels)
    : map.toOurs(model.voxels, { keepsAll });
  if (to === "vox" || to === "schem") return { bytes: (to === "vox" ? writeVox : writeSchem)(voxels), report };
  if (to === "glb") return { bytes: writeGlb(meshOfVoxels(voxels, model.scale, catalogue)), report };
  const ours = modelOf(voxels, model);
  keepUnknownFields(model, ours);
  return { bytes: to === "bp" ? encodeModel(ours) : textOf(savedFormOf(ours), BLUEPRINT_CLASSES), report };
}

function translate(file: Uint8Array, context: LoadContext, conversion: Conversion): Written {
  const { to, detail, keepsAll } = conversion, bytes = unpacked(file), family = familyOf(bytes, context.path);
  const isCopy = family === "capsule" ? to === "json" || to === "j3o" || to === "j3f" : family === "blueprint" &&
    (to === "json" || (to === "bp" && keepsAll));
  if (isCopy) {
    if (family === "blueprint") readModel(bytes, context);
    const none = new CapsuleRegistry(), root = readCapsule(bytes, none);
    return { bytes: to === "json" ? textOf(root, none) : writeCapsule(root, none, { gzip: to === "bp" }), report: [] };
  }
  if (to === "j3o" || to === "j3f") throw new Error(`only a .${to} file, or its JSON form, can be written as .${to}`);
  if (to === "glb" && (family === "mesh" || family === "capsule")) {
    const mesh = readMesh(bytes, context.path, context.companion, context.warn);
    if (countTriangles(mesh) === 0) throw new Error("it holds no triangles");
    return { bytes: writeGlb(mesh), report: [] };
  }
  return write(readModel(bytes, context, detail), conversion);
}

export function convert(conversion: Conversion): Converted {
  const warnings: string[] = [];
  const written = openFile(
    conversion.input,
    (bytes, context) => translate(bytes, context, conversion),
    (text) => warnings.push(text),
  );
  return { ...written, warnings };
}
