// The process that converts one file for the server. It has no permissions, and ends with its answer.
import { deserialize, serialize } from "node:v8";
import { summarize } from "./builds/mod.ts";
import { type Conversion, convert } from "./convert.ts";

const MOST_REPORT_LINES = 200;
const MOST_WARNINGS = 20;

export type ConverterAnswer = { bytes: Uint8Array; notes: string[] } | { problem: string };

function answer(conversion: Conversion): ConverterAnswer {
  try {
    const { bytes, report, warnings } = convert(conversion);
    return { bytes, notes: [...warnings.slice(0, MOST_WARNINGS), ...summarize(report, MOST_REPORT_LINES)] };
  } catch (error) {
    return { problem: (error as Error).message };
  }
}

const output = serialize(answer(deserialize(await new Response(Deno.stdin.readable).bytes())));
for (let sent = 0; sent < output.length;) sent += Deno.stdout.writeSync(output.subarray(sent));
