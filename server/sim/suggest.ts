import { levenshteinDistance } from "@std/text";

const distance: (a: string, b: string) => number = levenshteinDistance;

/** An error for a name that is not among the known ones, with the nearest of them if any is near. */
export function unknownName(kind: string, name: unknown, known: Iterable<string>): Error {
  const wanted = String(name).slice(0, 80), folded = wanted.toLowerCase();
  const gap = (option: string): number =>
    Math.min(distance(folded, option.toLowerCase()), distance(folded, option.slice(option.indexOf(":") + 1)));
  const [nearest] = [...known].map((option) => ({ option, gap: gap(option) })).sort((a, b) => a.gap - b.gap);
  const hint = nearest && nearest.gap <= Math.max(2, wanted.length / 3) ? ` Did you mean "${nearest.option}"?` : "";
  return new Error(`unknown ${kind} "${wanted}".${hint}`);
}
