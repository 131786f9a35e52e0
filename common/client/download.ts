/** Fetches and compiles the server's own core, so that both ends run the same one. */
export async function downloadCore(page: URL): Promise<WebAssembly.Module> {
  const url = new URL("core.wasm", page);
  const response = await fetch(url, { signal: AbortSignal.timeout(60_000) });
  const bytes = await response.arrayBuffer();
  if (!response.ok) throw new Error(`${url} answered with status ${response.status}`);
  return WebAssembly.compile(bytes);
}
