/** Imports a module of this folder. Deno reads all that a literal `import()` leads to before it runs the first line. */
export function later<Module>(name: string): Promise<Module> {
  return import(import.meta.resolve(name));
}
