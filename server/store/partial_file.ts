import { rmSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { PRIVATE } from "./world_files.ts";

const SUFFIX = /\.[0-9a-f]{8}\.partial$/;

/** Removes what killed processes have left of the files whose names pass a test. */
export function removePartials(folder: string, isOurs: (name: string) => boolean): void {
  for (const { name, isFile } of [...Deno.readDirSync(folder)]) {
    if (isFile && SUFFIX.test(name) && isOurs(name.replace(SUFFIX, ""))) rmSync(join(folder, name), { force: true });
  }
}

/** An empty, private file beside the one that it is to become. It goes, unless it has been renamed by then. */
export class PartialFile implements Disposable {
  readonly path: string;

  constructor(target: string) {
    removePartials(dirname(target), (name) => name === basename(target));
    this.path = resolve(`${target}.${crypto.getRandomValues(new Uint8Array(4)).toHex()}.partial`);
    Deno.writeFileSync(this.path, new Uint8Array(), { createNew: true, mode: PRIVATE });
  }

  [Symbol.dispose](): void {
    rmSync(this.path, { force: true });
  }
}
