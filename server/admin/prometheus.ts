// Prometheus's text format, version 0.0.4.
import type { Timings } from "./timings.ts";

export const PROMETHEUS_TYPE = "text/plain; version=0.0.4; charset=utf-8";

export type Series = [labels: Record<string, string>, value: number];

function lineOf(name: string, [labels, value]: Series): string {
  const pairs = Object.entries(labels)
    .map(([label, text]) => `${label}="${text.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n")}"`);
  return `${name}${pairs.length > 0 ? `{${pairs.join()}}` : ""} ${value}\n`;
}

function headOf(type: string, name: string, help: string): string {
  return `# HELP ${name} ${help}\n# TYPE ${name} ${type}\n`;
}

/** A counter if its name ends in `_total`, and else a gauge. */
export function family(name: string, help: string, values: number | Series[]): string {
  const series: Series[] = typeof values === "number" ? [[{}, values]] : values;
  return headOf(name.endsWith("_total") ? "counter" : "gauge", name, help) +
    series.map((one) => lineOf(name, one)).join("");
}

export function histogram(name: string, help: string, { buckets, seconds, count }: Timings): string {
  return [
    headOf("histogram", name, help),
    ...buckets.map(({ bound, count }) =>
      lineOf(`${name}_bucket`, [{ le: isFinite(bound) ? `${bound}` : "+Inf" }, count])
    ),
    lineOf(`${name}_sum`, [{}, seconds]),
    lineOf(`${name}_count`, [{}, count]),
  ].join("");
}
