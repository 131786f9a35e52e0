// @ts-check
// Finds what npm has installed for the package, wherever it has put it.
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import process from "node:process";

/**
 * @param {string} folder
 * @returns {{ version: string, files: string[], dependencies: Record<string, string>, peerDependencies: { deno: string } }}
 */
export function manifestOf(folder) {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
}

/**
 * `require.resolve` will not do, since a package's `exports` may hide its folder.
 * @param {string} name
 * @param {string} from
 * @returns {string | undefined}
 */
export function findPackage(name, from) {
  const found = createRequire(join(from, "package.json")).resolve.paths(name)?.map((folder) => join(folder, name))
    .find((folder) => existsSync(join(folder, "package.json")));
  return found && realpathSync(found);
}

/**
 * The `deno` package's own launcher passes on no signals, and writes into the install if its script has not run.
 * @param {string} install
 * @returns {string}
 */
export function findDeno(install) {
  const { platform, arch } = process, wrapper = findPackage("deno", install);
  if (!wrapper) {
    const wanted = `deno@${manifestOf(install).peerDependencies.deno}`;
    throw new Error(`Hewn's peer dependency is missing. Run "npm install ${wanted}" where you installed Hewn`);
  }
  const name = `@deno/${platform}-${arch}${platform === "linux" ? "-glibc" : ""}`, binary = findPackage(name, wrapper);
  if (binary) return join(binary, platform === "win32" ? "deno.exe" : "deno");
  throw new Error(
    `${name} is missing. Either npm left out optional dependencies, or it has no Deno for this system ` +
      "(it has Linux with glibc, macOS and Windows, on x64 and arm64)",
  );
}
