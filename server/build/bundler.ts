// esbuild, loaded only once there is something to bundle. A warm start has nothing.
import type { BuildOptions, OutputFile } from "esbuild";

let loading: Promise<typeof import("esbuild")> | undefined;

/** The output stays in memory, and errors are thrown and not printed. */
export async function runBundler(options: BuildOptions): Promise<OutputFile[]> {
  const esbuild = await (loading ??= import("esbuild"));
  return (await esbuild.build({ ...options, bundle: true, write: false, logLevel: "silent" })).outputFiles;
}

/** Ends esbuild's helper process. The next bundle starts it again. */
export async function stopBundler(): Promise<void> {
  await (await loading)?.stop();
}
