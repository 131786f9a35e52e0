import { decodeModel } from "../../../common/voxel/blueprint_file.ts";
import type { Model } from "../../../common/voxel/model.ts";
import { encodeModel, withEncoding } from "../../formats/write_model.ts";
import type { HostAccess, Save } from "../frames.ts";

/** Blueprints that the world keeps by a key, such as clipboards. */
export class Blobs {
  readonly #host: HostAccess;
  readonly #unsaved = new Map<string, Model | undefined>();

  constructor(host: HostAccess) {
    this.#host = host;
  }

  getModel(key: string): Model | undefined {
    if (this.#unsaved.has(key)) return this.#unsaved.get(key);
    const bytes = this.#host.readBlob(key);
    try {
      return bytes && withEncoding(decodeModel(bytes), bytes);
    } catch (error) {
      this.#host.log("error", `The saved blueprint "${key}" cannot be read: ${(error as Error).message}.`);
    }
  }

  setModel(key: string, model: Model | undefined): void {
    this.#unsaved.set(key, model);
  }

  finishTick(save: Save): void {
    for (const [key, model] of this.#unsaved) save.blobs.push({ key, data: model && encodeModel(model) });
    this.#unsaved.clear();
  }
}
