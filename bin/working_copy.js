// @ts-check
// Deno runs no TypeScript under `node_modules`, and the install may be read-only. So Hewn runs from a copy in the user's
// cache, which is laid out like a checkout, with links to the dependencies that npm has installed.
import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import fs from "node:fs";
import { homedir } from "node:os";
import { dirname, join, resolve, sep } from "node:path";
import process from "node:process";
import { findPackage, manifestOf } from "./installed.js";

const NOT_COPIED = /^(!|bin$|docs$)/;

/** @returns {string} */
function cacheFolder() {
  const { HEWN_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (HEWN_CACHE) return resolve(HEWN_CACHE);
  const usual = process.platform === "darwin" ? "Library/Caches" : ".cache";
  return resolve(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), usual), "hewn");
}

/**
 * @param {string} install
 * @returns {Map<string, Uint8Array | string>} Contents by path.
 */
function readSources(install) {
  const sources = new Map();
  /** @type {(path: string) => void} */
  const visit = (path) => {
    const place = join(install, path);
    if (!fs.statSync(place).isDirectory()) return void sources.set(path, fs.readFileSync(place));
    for (const name of fs.readdirSync(place).sort()) visit(join(path, name));
  };
  ["package.json", ...manifestOf(install).files].filter((path) => !NOT_COPIED.test(path)).forEach(visit);
  // With these, Deno takes the links as they are, and neither downloads nor writes anything.
  const config = { ...JSON.parse(String(sources.get("deno.json"))), nodeModulesDir: "manual", lock: false };
  return sources.set("deno.json", JSON.stringify(config, null, 2));
}

/**
 * @param {string} install
 * @returns {Map<string, string>} Targets by path.
 */
function linksOf(install) {
  return new Map(
    Object.keys(manifestOf(install).dependencies).map((name) => {
      const target = findPackage(name, install);
      if (!target) throw new Error(`Hewn's dependency ${name} is missing. Install Hewn again with npm`);
      return [join("node_modules", name), target];
    }),
  );
}

/**
 * It appears whole or not at all, since two commands may start at once.
 * @param {string} root
 * @param {Map<string, Uint8Array | string>} sources
 * @param {Map<string, string>} links
 */
function writeCopy(root, sources, links) {
  fs.mkdirSync(dirname(root), { recursive: true });
  const draft = fs.mkdtempSync(`${root}.`);
  /** @type {(path: string) => string} */
  const placeOf = (path) => (fs.mkdirSync(dirname(join(draft, path)), { recursive: true }), join(draft, path));
  try {
    for (const [path, content] of sources) fs.writeFileSync(placeOf(path), content);
    // A junction needs no special right on Windows, and is a plain link elsewhere.
    for (const [path, target] of links) fs.symlinkSync(target, placeOf(path), "junction");
    if (isWhole(root, sources, links)) return;
    if (fs.existsSync(root)) fs.rmSync(root, { recursive: true, force: true });
    fs.renameSync(draft, root);
  } catch (error) {
    if (!isWhole(root, sources, links)) throw error;
  } finally {
    fs.rmSync(draft, { recursive: true, force: true });
  }
}

/**
 * Cleaners of caches take single files, and a power cut can leave empty ones.
 * @param {string} root
 * @param {Map<string, Uint8Array | string>} sources
 * @param {Map<string, string>} links
 * @returns {boolean}
 */
function isWhole(root, sources, links) {
  return [...links.keys()].every((path) => fs.existsSync(join(root, path))) &&
    [...sources].every(([path, content]) =>
      fs.statSync(join(root, path), { throwIfNoEntry: false })?.size === Buffer.byteLength(content)
    );
}

/**
 * Each version has its own, so that servers of different versions can share the cache.
 * @param {string} install
 * @returns {string} The copy's folder.
 */
export function workingCopy(install) {
  const sources = readSources(install), links = linksOf(install), hash = createHash("sha256"), cache = cacheFolder();
  for (const [path, content] of [...sources, ...links]) hash.update(`${path}\0${content.length}\0`).update(content);
  const root = join(cache, `${manifestOf(install).version}-${hash.digest("hex").slice(0, 12)}`);
  try {
    if (root.split(sep).includes("node_modules")) throw new Error("Deno runs no TypeScript under node_modules");
    if (!isWhole(root, sources, links)) writeCopy(root, sources, links);
  } catch (error) {
    const { message } = /** @type {Error} */ (error);
    throw new Error(`cannot keep Hewn's cache in ${cache}: ${message}. Set HEWN_CACHE to another folder`);
  }
  return root;
}
