// An asset's path has forward slashes, and stays within its root.

/** Undefined for a path that leads outside the root. */
export function normalPath(path: string): string | undefined {
  const parts: string[] = [];
  if (/^([\\/]|\w+:)/.test(path)) return undefined;
  for (const part of path.split(/[\\/]/)) {
    if (part === "..") {
      if (parts.pop() === undefined) return undefined;
    } else if (part !== "." && part !== "") parts.push(part);
  }
  return parts.join("/");
}

export function baseNameOf(path: string): string {
  return path.split(/[\\/]/).at(-1)!;
}

/** In small letters, without the dot. */
export function extensionOf(path: string): string {
  return path.match(/\.([^./\\]+)$/)?.[1].toLowerCase() ?? "";
}

export function stemOf(path: string): string {
  return baseNameOf(path).replace(/\.[^.]+$/, "");
}

/**
 * Where a file that another one names may lie, the likeliest first. Files name paths from their own folder or from some
 * folder above it, or paths on their author's machine, of which only the last part is any use.
 */
export function companionPaths(owner: string, name: string): string[] {
  const folders = owner.split("/").slice(0, -1),
    from = (depth: number, path: string): string | undefined =>
      normalPath([...folders.slice(0, depth), path].join("/"));
  const above = folders.map((_, up) => from(folders.length - 1 - up, name));
  const paths = [from(folders.length, name), ...above, from(folders.length, baseNameOf(name))];
  return [...new Set(paths)].filter((path): path is string => !!path);
}
