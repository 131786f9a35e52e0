import satisfies from "semver/functions/satisfies.js";
import type { Manifest } from "./manifest.ts";

/** It loads first, so that other mods can build on it without saying so. */
export const FOUNDATION = "base";

export interface LoadOrder {
  order: string[];
  /** Why each of the others cannot load. */
  problems: Map<string, string>;
}

/** The way from one mod to another along edges, both ends included. */
function pathBetween(
  edges: Map<string, string[]>,
  from: string,
  to: string,
  seen: Set<string> = new Set(),
): string[] | undefined {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const next of edges.get(from) ?? []) {
    const rest = pathBetween(edges, next, to, seen);
    if (rest) return [from, ...rest];
  }
}

function ownProblem(
  id: string,
  mods: Map<string, Manifest>,
  edges: Map<string, string[]>,
  broken: Set<string>,
): string | undefined {
  const { dependencies, optionalDependencies } = mods.get(id)!;
  for (const [other, range] of Object.entries({ ...optionalDependencies, ...dependencies }).sort()) {
    const version = mods.get(other)?.version, isRequired = Object.hasOwn(dependencies, other);
    if (!version && isRequired) {
      return `it needs "${other}", which ${broken.has(other) ? "is not running" : "is not installed"}`;
    }
    if (version && !satisfies(version, range, { includePrerelease: true })) {
      return `it ${isRequired ? "needs" : "works only with"} "${other}" ${range}, but that is ${version}`;
    }
    const cycle = isRequired && pathBetween(edges, other, id);
    if (cycle) return `its dependencies form a cycle: ${[id, ...cycle].join(" -> ")}`;
  }
}

/**
 * Each mod comes after those that it depends on, and otherwise in the order of ids. An optional dependency that would
 * close a cycle does not count. `broken` names mods that are installed but cannot run.
 */
export function loadOrder(mods: Map<string, Manifest>, broken: Set<string> = new Set()): LoadOrder {
  const ids = [...mods.keys()].sort((a, b) => Number(b === FOUNDATION) - Number(a === FOUNDATION) || (a < b ? -1 : 1));
  const edges = new Map(ids.map((id) => [id, Object.keys(mods.get(id)!.dependencies).sort()]));
  const problems = new Map<string, string>();
  for (const id of ids) {
    const problem = ownProblem(id, mods, edges, broken);
    if (problem) problems.set(id, problem);
  }
  if (problems.size > 0) {
    const rest = loadOrder(new Map([...mods].filter(([id]) => !problems.has(id))), broken.union(problems));
    return { order: rest.order, problems: new Map([...problems, ...rest.problems]) };
  }

  for (const id of ids) {
    for (const other of Object.keys(mods.get(id)!.optionalDependencies).sort()) {
      if (mods.has(other) && !pathBetween(edges, other, id)) edges.get(id)!.push(other);
    }
  }
  const order = new Set<string>();
  const visit = (id: string): void => {
    if (!order.has(id)) edges.get(id)!.forEach(visit);
    order.add(id);
  };
  ids.forEach(visit);
  return { order: [...order], problems };
}
