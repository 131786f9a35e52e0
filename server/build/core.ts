import { type Artifact, type BuildCache, hashSources, PROJECT_ROOT } from "./cache.ts";

async function compile(root: string, isDebug: boolean): Promise<Uint8Array> {
  // The compiler takes a second to load, which a warm start does not pay.
  const { default: asc } = await import("assemblyscript/asc");
  let wasm: Uint8Array | undefined;
  const { error, stderr } = await asc.main([
    ...["core-as/index.ts", "--baseDir", root, "--outFile", "core.wasm", "--enable", "simd"],
    // The core has its own allocator, and uses no managed objects.
    ...["--runtime", "stub", "--use", "abort=", "--use", `DEBUG=${Number(isDebug)}`],
    // It warns of vectors in any exported function, though none crosses to JavaScript.
    ...["--disableWarning", "112"],
    ...isDebug ? ["--debug"] : ["-O3", "--noAssert"],
  ], {
    writeFile: (_name, contents) => void (wasm = contents as Uint8Array),
  });
  if (error || !wasm) throw new Error(`the core does not compile:\n${stderr.toString()}`);
  return wasm;
}

export function buildCore(cache: BuildCache, isDebug: boolean = false, root: string = PROJECT_ROOT): Promise<Artifact> {
  const sources = hashSources(root, ["core-as", "server/build/core.ts", "deno.json"]);
  return cache.get(isDebug ? "core.debug.wasm" : "core.wasm", sources, () => compile(root, isDebug));
}
