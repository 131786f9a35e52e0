import { gzipSync } from "node:zlib";
import { writeCapsule } from "../../common/capsule/mod.ts";
import { BLUEPRINT_CLASSES, savedFormOf } from "../../common/voxel/blueprint_file.ts";
import type { Model } from "../../common/voxel/model.ts";

/** What a model can be written as. */
export const MODEL_FORMATS = ["bp", "vox", "schem", "glb"] as const;

const written = new WeakMap<Model, Uint8Array>();

/** A `.bp` file. It may be wanted within a tick, and the runtime's own gzip is several times as fast as fflate's. */
export function encodeModel(model: Model): Uint8Array {
  return written.getOrInsertComputed(model, () => {
    const plain = writeCapsule(savedFormOf(model), BLUEPRINT_CLASSES, { gzip: false });
    const packed = new Uint8Array(gzipSync(plain, { level: plain.length > 1 << 20 ? 1 : 6 }));
    return packed.length < plain.length ? packed : plain;
  });
}

/** Saves encoding a model again that was decoded from these bytes. */
export function withEncoding(model: Model, bytes: Uint8Array): Model {
  written.set(model, bytes);
  return model;
}
