import { resolve } from "node:path";

function reasonOf(error: unknown, path: string): string {
  if (error instanceof Deno.errors.NotFound) return `there is nothing at ${resolve(path)}`;
  if (error instanceof Deno.errors.PermissionDenied) return "the user who runs Hewn may not read it";
  if (error instanceof Deno.errors.IsADirectory) return "it is a folder";
  return (error as Error).message.replace(/ \(os error.*/, "");
}

/** Reads no further than the limit, even from a pipe or a device. `what` names the file in errors. */
export function readSmallFile(path: string, what: string, maxBytes: number): Uint8Array {
  try {
    using file = Deno.openSync(path);
    const bytes = new Uint8Array(maxBytes + 1);
    let length = 0;
    for (let count; (count = file.readSync(bytes.subarray(length)));) length += count;
    if (length > maxBytes) throw new Error(`it is larger than ${maxBytes} bytes`);
    return bytes.subarray(0, length);
  } catch (error) {
    throw new Error(`cannot read the ${what} ${path}: ${reasonOf(error, path)}`);
  }
}
