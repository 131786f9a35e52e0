import { MAX_FILE_BYTES } from "../binary/inflate.ts";

const PATIENCE_MS = 300_000;

/** Sends a file to be imported. Rejects with a sentence for the player. What the server makes of it comes as a reply. */
export async function uploadFile(page: URL, key: string, name: string, file: Blob): Promise<void> {
  if (file.size > MAX_FILE_BYTES) throw new Error(`${name} is larger than ${MAX_FILE_BYTES / 2 ** 20} MiB.`);
  const response = await fetch(new URL(`api/import?name=${encodeURIComponent(name)}`, page), {
    method: "POST",
    headers: { Authorization: `Bearer ${key}` },
    body: file,
    signal: AbortSignal.timeout(PATIENCE_MS),
  }).catch(() => {
    throw new Error(`${name} could not be sent.`);
  });
  const { output = [] }: { output?: string[] } = await response.json().catch(() => ({}));
  if (!response.ok) throw new Error(output[0] ?? `The server answered with status ${response.status}.`);
}
