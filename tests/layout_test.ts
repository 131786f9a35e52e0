import { assert, assertEquals } from "@std/assert";
import { globSync } from "node:fs";
import { dirname, join, normalize } from "node:path/posix";
import { PROJECT_ROOT } from "../server/build/cache.ts";

const sources = globSync(["{common,server,web,mods}/**/*.{ts,glsl}"], { cwd: PROJECT_ROOT }).map((name) => {
  const path = name.replaceAll("\\", "/"), text = Deno.readTextFileSync(`${PROJECT_ROOT}/${path}`);
  const imports = [...text.matchAll(/(?<!["\w])(?:from|import\(?) ?"([^"]+)"/g)]
    .map(([, target]) => target.startsWith(".") ? normalize(join(dirname(path), target)) : target);
  return { path, imports, code: text.replace(/\/\*[^]*?\*\/|\/\/.*/g, "") };
});

function within(folder) {
  const found = sources.filter(({ path }) => folder.test(path));
  assert(found.length > 0);
  return found;
}

Deno.test("imports point one way", () => {
  const rules = [
    [/^common\//, /^(common\/|fflate$)/],
    [/^web\//, /^(web\/|common\/|twgl\.js$|fflate$)/],
    [/^server\//, /^(?!web\/|mods\/|tests\/)/],
    [/^server\/sim\//, /^(?!server\/(?!sim\/|modding\/api\/|formats\/))/],
  ];
  for (const [folder, allowed] of rules) {
    for (const { path, imports } of within(folder)) {
      assertEquals(imports.filter((target) => !allowed.test(target)), [], path);
    }
  }
});

Deno.test("bundled mods import only hewn and their own files", () => {
  for (
    const { path, imports } of within(
      /^mods\/(base|builder|campfire|claims|effects|elements|gallery|stationery|survival|vehicles)\/(?!.*_test)/,
    )
  ) {
    assertEquals(
      imports.filter((target) => target !== "hewn" && !target.startsWith(path.match(/^mods\/\w+\//)[0])),
      [],
      path,
    );
  }
});

Deno.test("each part keeps to what it may know", () => {
  const rules = [
    ["common has no Deno or DOM", /^common\//, /(?<!")\b(Deno|document|window|localStorage|navigator)\./],
    [
      "only common/core touches the core's exports",
      /^(?!common\/core\/)/,
      /\b(core|Core)\.exports\b|\bWebAssembly\.Instance\b/,
    ],
    ["the engine knows no block by name", /^(common|web|server\/(?!cli))/, /\bbase:\w/],
    ["the page needs no secure context", /^(common|web)\//, /SharedArrayBuffer|crypto\.(subtle|randomUUID)/],
    ["no varying is flat, which is slow on Apple GPUs", /\.glsl$/, /\bflat\b/],
    ["text never becomes markup", /^web\//, /innerHTML|outerHTML|insertAdjacentHTML/],
  ];
  for (const [rule, folder, forbidden] of rules) {
    assertEquals(within(folder).filter(({ code }) => forbidden.test(code)).map(({ path }) => path), [], rule);
  }
});
