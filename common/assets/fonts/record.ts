import { FormatError, quoted } from "../../binary/format_error.ts";

/** One line of a font's text form, or what stands for it in the other two. */
export interface FontRecord {
  tag: string;
  /** Such as "line 7", for messages. */
  place: string;
  /** The keys are in lower case. */
  fields: Map<string, string | number>;
}

export function textOf({ fields }: FontRecord, key: string): string {
  return String(fields.get(key) ?? "");
}

/** Without a fallback, the field must be there. Fractions are kept, since distance-field tools write them. */
export function numberOf(record: FontRecord, key: string, least: number, most: number, fallback?: number): number {
  const given = record.fields.get(key.toLowerCase()) ?? fallback;
  if (given === undefined) throw new FormatError(`its ${record.tag} at ${record.place} has no ${key}`);
  const value = given === "" ? NaN : Number(given);
  if (value >= least && value <= most) return value;
  throw new FormatError(`its ${key} at ${record.place} is ${quoted(given)}, not a number from ${least} to ${most}`);
}
