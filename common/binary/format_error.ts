/** Data that cannot be read. The message is a clause about it, such as "it is cut short", for after its name. */
export class FormatError extends Error {
  override name = "FormatError";
}

/** Some text of a file, made fit to stand in a message. */
export function quoted(text: unknown): string {
  const line = String(text);
  return JSON.stringify(line.length > 80 ? `${line.slice(0, 79)}…` : line);
}

/** Runs code that is not ours on a file, so that whatever it throws is a `FormatError`. */
export function readingAs<Value>(format: string, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    if (error instanceof FormatError) throw error;
    const reason = String(error instanceof Error ? error.message : error).split("\n")[0].slice(0, 200);
    throw new FormatError(`it is not valid ${format} (${reason})`);
  }
}
