// The difference between two JSON values.

/** The keys that lead to a value, and the new value. Without one, it goes. */
export type Patch = ([path: string[], value: unknown] | [path: string[]])[];

type Branch = Record<string, unknown>;

function haveSameForm(a: unknown, b: unknown): boolean {
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return false;
  return Array.isArray(a) ? Array.isArray(b) && a.length === b.length : !Array.isArray(b);
}

function compare(before: Branch, after: Branch, path: string[], patch: Patch): void {
  for (const key of Object.keys(before)) {
    if (before[key] !== undefined && after[key] === undefined) patch.push([[...path, key]]);
  }
  for (const [key, value] of Object.entries(after)) {
    if (value === undefined || value === before[key]) continue;
    if (haveSameForm(before[key], value)) compare(before[key] as Branch, value as Branch, [...path, key], patch);
    else patch.push([[...path, key], value]);
  }
}

export function diff(before: object, after: object): Patch {
  const patch: Patch = [];
  compare(before as Branch, after as Branch, [], patch);
  return patch;
}

/** Changes the value in place. Throws on a path that it does not have. */
export function applyPatch(root: object, patch: Patch): void {
  for (const [path, ...value] of patch) {
    const key = path.at(-1)!;
    const branch = path.slice(0, -1).reduce((branch, key) => {
      if (!Object.hasOwn(branch, key)) throw new RangeError(`a patch leads through "${key}", which is not there`);
      return branch[key] as Branch;
    }, root as Branch);
    if (value.length === 0) delete branch[key];
    else Object.defineProperty(branch, key, { value: value[0], writable: true, enumerable: true, configurable: true });
  }
}
