import { levenshteinDistance } from "@std/text";

const distance: (a: string, b: string) => number = levenshteinDistance;

/** The known name that a name is likely a slip for, if any. An id also matches by what follows its colon. */
export function nearestName(name: string, known: Iterable<string>): string | undefined {
  const folded = name.slice(0, 80).toLowerCase();
  const tail = (id: string): string => id.slice(id.indexOf(":") + 1);
  const gap = (option: string): number =>
    Math.min(distance(folded, option.toLowerCase()), distance(tail(folded), tail(option)) + 0.5);
  const [nearest] = [...known].map((option) => ({ option, gap: gap(option) })).sort((a, b) => a.gap - b.gap);
  return nearest && nearest.gap <= Math.max(2.5, tail(folded).length / 3) ? nearest.option : undefined;
}

/** An error for a name that is not among the known ones. */
export function unknownName(kind: string, name: unknown, known: Iterable<string>): Error {
  const wanted = String(name).slice(0, 80), nearest = nearestName(wanted, known);
  return new Error(`unknown ${kind} "${wanted}".${nearest ? ` Did you mean "${nearest}"?` : ""}`);
}

/** The same for something that a mod registers. Without a near name, the likely cause is the order of loading. */
export function unknownId(kind: string, id: string, known: Iterable<string>, asker: string): Error {
  const ids = [...known], error = unknownName(kind, id, ids), [owner] = String(id).split(":");
  if (nearestName(String(id), ids)) return error;
  if (owner === asker) error.message += " Declare it before you use it.";
  else error.message += ` To have "${owner}" load first, name it under "dependencies" in mod.json.`;
  return error;
}
