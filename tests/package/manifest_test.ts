// package.json repeats some of deno.json, since npm reads only the one, and Deno's import map needs the other.
import { assertEquals, assertMatch } from "@std/assert";
import { globSync } from "node:fs";
import { join } from "node:path";
import deno from "../../deno.json" with { type: "json" };
import npm from "../../package.json" with { type: "json" };
import { PROJECT_ROOT } from "../../server/build/cache.ts";

const read = (path) => Deno.readTextFileSync(join(PROJECT_ROOT, path));

Deno.test("the package depends on just what its source imports, in the versions of deno.json", () => {
  const code = globSync("{common,server,web}/**/*.ts", { cwd: PROJECT_ROOT }).map(read).join("\n");
  const imported = new Set(
    [...code.matchAll(/(?:from |import\(|import )"((?:@[\w-]+\/)?[\w.-]+)/g)].map(([, name]) => name),
  );
  const needed = Object.entries(deno.imports).filter(([name]) => imported.has(name))
    .map(([, target]) => target.match(/^npm:(.[^@]*)@([^/]+)/).slice(1));
  assertEquals(npm.dependencies, Object.fromEntries(needed));
});

Deno.test("the package has the name, version and exports of deno.json, and the Deno that CI uses", () => {
  assertEquals([npm.name, npm.version, npm.exports], [deno.name, deno.version, deno.exports]);
  assertMatch(read(".ci/run"), new RegExp(`npx -y deno@${npm.peerDependencies.deno} `));
});
