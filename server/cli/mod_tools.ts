import { zipSync } from "fflate";
import { existsSync } from "node:fs";
import { basename, dirname, extname, join, relative, resolve } from "node:path";
import config from "../../deno.json" with { type: "json" };
import { stopBundler } from "../build/bundle.ts";
import { PROJECT_ROOT } from "../build/cache.ts";
import { checkModId } from "../modding/manifest.ts";
import { ENTRIES, listFiles } from "../modding/mod_files.ts";
import { packageMod } from "../modding/package.ts";
import { openTestWorld } from "../modding/testing/mod.ts";
import { unknownName } from "../sim/suggest.ts";
import { HEWN_COMMAND, INSTALL_ROOT } from "./launcher.ts";
import { runWithHewn } from "./user_scripts.ts";

const STARTER = join(PROJECT_ROOT, "server", "modding", "starter");
/** What a mod needs only while it is being written. */
const FOR_THE_AUTHOR = /(^|\/)(tsconfig\.json|deno\.(json|lock))$/;
const TEST = /[._]test\.[jt]s$/;

interface Options {
  mods: string;
}

function pathOf(name: string, { mods }: Options): string {
  return /[\\/]/.test(name) ? name.replace(/[\\/]+$/, "") : join(mods, name);
}

function findMod(name: string, options: Options): string {
  const path = ["", ".ts", ".js"].map((ending) => pathOf(name, options) + ending).find((path) => existsSync(path));
  if (path) return path;
  const names = existsSync(options.mods)
    ? [...Deno.readDirSync(options.mods)].map((entry) => basename(entry.name, extname(entry.name)))
    : [];
  throw unknownName("mod", name, names);
}

/** Tells an editor's TypeScript where "hewn" is. Deno finds it through the project's own `deno.json`. */
function editorSettings(folder: string): string {
  const paths = Object.entries(config.exports).map(([name, target]) => [
    `hewn${name.slice(1)}`,
    [relative(folder, join(INSTALL_ROOT, target)).replaceAll("\\", "/")],
  ]);
  const compilerOptions = {
    target: "esnext",
    module: "preserve",
    strict: true,
    noEmit: true,
    allowImportingTsExtensions: true,
  };
  return `${JSON.stringify({ compilerOptions: { ...compilerOptions, paths: Object.fromEntries(paths) } }, null, 2)}\n`;
}

export function newMod(name: string, options: Options): void {
  const folder = pathOf(name, options), id = checkModId(basename(folder));
  const taken = [...["", ".ts", ".js", ".zip"].map((ending) => folder + ending), join(PROJECT_ROOT, "mods", id)].find((
    path,
  ) => existsSync(path));
  if (taken) throw new Error(`${taken} exists already`);
  Deno.mkdirSync(folder, { recursive: true });
  for (const { name } of Deno.readDirSync(STARTER)) {
    const text = Deno.readTextFileSync(join(STARTER, name)).replaceAll("starter", id);
    Deno.writeTextFileSync(join(folder, basename(name, ".txt")), text);
  }
  Deno.writeTextFileSync(join(folder, "tsconfig.json"), editorSettings(resolve(folder)));
  const where = dirname(folder) === "mods" ? id : folder;
  console.log("%s", `Made ${folder}. A running server loads it at once, and again each time that you save.`);
  console.log(
    "%s",
    `  Try it:    /${id}-wand in chat\n  Test it:   ${HEWN_COMMAND} test-mod ${where}\n  Share it:  ${HEWN_COMMAND} pack-mod ${where}`,
  );
}

export async function testMod(name: string, options: Options): Promise<void> {
  const path = findMod(name, options),
    isFolder = Deno.statSync(path).isDirectory,
    stem = path.slice(0, -extname(path).length);
  const beside = ["_test.ts", ".test.ts", "_test.js", ".test.js"].map((ending) => stem + ending).filter((file) =>
    existsSync(file)
  );
  const tests = isFolder ? listFiles(path).filter((file) => TEST.test(file)).map((file) => join(path, file)) : beside;
  if (tests.length === 0) {
    throw new Error(`${name} has no tests. Write them in ${isFolder ? join(path, "mod") : stem}_test.ts`);
  }
  if (await runWithHewn("test", tests) !== 0) throw new Error(`the tests of ${name} did not pass`);
}

export async function packMod(name: string, options: Options & { out?: string }): Promise<void> {
  const mod = await packageMod(findMod(name, options)).finally(stopBundler);
  if ("problem" in mod) throw new Error(mod.problem);
  await openTestWorld(mod.path);
  const files = new Map([...mod.source.files].filter(([path]) => !FOR_THE_AUTHOR.test(path) && !TEST.test(path)));
  if (!ENTRIES.some((entry) => files.has(entry))) {
    const [[script, data]] = files;
    files.clear();
    files.set(`mod${extname(script)}`, data);
  }
  // With its id inside, the zip may be renamed.
  if (!mod.manifest.id) {
    files.set("mod.json", new TextEncoder().encode(JSON.stringify({ ...mod.manifest, id: mod.id }, null, 2)));
  }
  const out = options.out ?? `${mod.id}.zip`;
  Deno.writeFileSync(out, zipSync(Object.fromEntries(files), { level: 9, mtime: "2020-01-01T00:00:00" }));
  console.log(
    "%s",
    `Wrote ${out}: ${mod.id} ${mod.manifest.version}, ${files.size} files. Drop it in a server's mods folder.`,
  );
}
