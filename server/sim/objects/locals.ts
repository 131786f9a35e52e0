import type { Locals } from "../../modding/api/mod.ts";
import { toJson } from "../options.ts";

export const MAX_LOCALS_LENGTH = 64 * 1024;

/** A view of an object's locals that takes only JSON values, and tells of each change at any depth. */
export function watchLocals(root: Locals, onChange: () => void): Locals {
  const views = new WeakMap<object, object>();
  const handler: ProxyHandler<Locals> = {
    get: (target, key) => Object.hasOwn(target, key) ? viewOf(Reflect.get(target, key)) : Reflect.get(target, key),
    set(target: Locals, key: string, value: unknown): boolean {
      if (value === undefined) return handler.deleteProperty!(target, key);
      const before = target[key], { length } = target;
      target[key] = JSON.parse(toJson(`the local "${String(key)}"`, value, MAX_LOCALS_LENGTH));
      if (JSON.stringify(root).length > MAX_LOCALS_LENGTH) {
        if (before === undefined) delete target[key];
        else target[key] = before;
        if (Array.isArray(target)) target.length = length;
        throw new RangeError(`an object's locals are at most ${MAX_LOCALS_LENGTH} characters of JSON`);
      }
      onChange();
      return true;
    },
    deleteProperty(target: Locals, key: string): boolean {
      onChange();
      return Reflect.deleteProperty(target, key);
    },
    defineProperty: () => false,
    setPrototypeOf: () => false,
    preventExtensions: () => false,
  };
  const viewOf = (value: unknown): unknown =>
    typeof value === "object" && value ? views.getOrInsertComputed(value, () => new Proxy(value, handler)) : value;
  return viewOf(root) as Locals;
}
