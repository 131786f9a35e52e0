import { join } from "node:path";
import type { Locator } from "../../common/assets/locators.ts";
import { MAX_FILE_BYTES } from "../../common/binary/inflate.ts";

export class FolderLocator implements Locator {
  readonly name: string;

  constructor(folder: string) {
    this.name = folder;
  }

  read(path: string): Uint8Array | undefined {
    const file = join(this.name, path);
    try {
      const { isFile, size } = Deno.statSync(file);
      if (size > MAX_FILE_BYTES) throw new Error(`it is larger than ${MAX_FILE_BYTES} bytes`);
      return isFile ? Deno.readFileSync(file) : undefined;
    } catch (error) {
      if (error instanceof Deno.errors.NotFound || error instanceof Deno.errors.NotADirectory) return undefined;
      throw error;
    }
  }
}
