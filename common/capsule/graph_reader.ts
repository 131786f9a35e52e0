import { FormatError, quoted, readingAs } from "../binary/format_error.ts";
import type { ClassOf } from "./codec.ts";
import { type Field, shapeOf } from "./field_types.ts";
import type { CapsuleRegistry, KnownClass } from "./registry.ts";
import { LEFTOVERS, UnknownCapsule } from "./unknown.ts";
import { ANY_VALUE, problemWith } from "./values.ts";

/** An object in a file of either form, not yet decoded. */
export interface StoredObject {
  className: string;
  versions: number[];
  readFields(resolve: Resolve): Map<string, Field>;
  /** The start of a message about it or one of its fields, such as "line 7: ". */
  place?(field?: string): string;
}

export type Resolve = (target: StoredObject) => object;

export interface StoredFile {
  formatVersion: number;
  root: StoredObject;
  /** Those that the file lists, whether or not the root leads to them. */
  listed: Iterable<StoredObject>;
  /** Where objects can share one. */
  countBodies?(): number;
}

interface Node {
  stored: StoredObject;
  known?: KnownClass;
  instance: object;
  state: "found" | "open" | "done";
  fields?: Map<string, Field>;
}

/** Makes the objects that the root leads to, depth first, on a stack of its own. */
export function readGraph(root: StoredObject, registry: CapsuleRegistry, RootClass?: ClassOf<object>): object {
  const nodes = new Map<StoredObject, Node>(), stack: Node[] = [], toCheck: Node[] = [];
  const resolve: Resolve = (stored) => {
    let node = nodes.get(stored);
    if (!node) nodes.set(stored, node = createNode(stored, registry));
    if (node.state === "found") stack.push(node);
    return node.instance;
  };
  const result = resolve(root);
  if (RootClass && !(result instanceof RootClass)) {
    const wanted = registry.of(RootClass)?.codec.name ?? RootClass.name;
    throw errorAt(root, `it holds a ${quoted(root.className)}, not a ${quoted(wanted)}`);
  }
  for (let node; (node = stack.at(-1));) {
    if (node.state === "found") {
      node.state = "open";
      node.fields = node.stored.readFields(resolve);
      continue;
    }
    stack.pop();
    if (!node.fields) continue;
    if (node.known) fill(node, node.known, node.fields);
    else if (node.instance instanceof UnknownCapsule) node.instance.fields = node.fields;
    if (node.known?.codec.check) toCheck.push(node);
    node.state = "done";
    node.fields = undefined;
  }
  for (const { stored, known, instance } of toCheck) runHook(stored, () => known?.codec.check?.(instance));
  return result;
}

function createNode(stored: StoredObject, registry: CapsuleRegistry): Node {
  const { className, versions } = stored, known = registry.named(className);
  if (known && versions[0] > known.codec.version) {
    const newer = `its ${quoted(className)} is version ${
      versions[0]
    }, and this Hewn reads up to ${known.codec.version}`;
    throw errorAt(stored, `${newer}. Update Hewn`);
  }
  const instance = known ? new known.Class() : new UnknownCapsule(className, versions);
  return { stored, known, instance, state: "found", fields: undefined };
}

function fill({ stored, instance }: Node, known: KnownClass, fields: Map<string, Field>): void {
  const version = stored.versions[0] ?? 0;
  if (version < known.codec.version && known.codec.migrate) fields = migrated(stored, known, fields, version);
  for (const [name, { type, value }] of fields) {
    const rule = known.fields.get(name);
    if (!rule) continue;
    const problem = type === rule.type
      ? problemWith(value, rule.shape, rule)
      : `has the type ${type}, not ${rule.type}`;
    if (problem) throw fieldError(stored, name, problem);
    Reflect.set(instance, name, value);
    fields.delete(name);
  }
  if (fields.size > 0 || stored.versions.length > 1) {
    LEFTOVERS.set(instance, { fields, superVersions: stored.versions.slice(1) });
  }
}

/** A migration deals in values alone, so each takes its type from the codec, or else keeps the one that it had. */
function migrated(stored: StoredObject, known: KnownClass, old: Map<string, Field>, from: number): Map<string, Field> {
  const values = new Map([...old].map(([name, { value }]) => [name, value])), fields = new Map<string, Field>();
  runHook(stored, () => known.codec.migrate?.(values, from));
  for (const [name, value] of values) {
    const rule = known.fields.get(name), type = (rule ?? old.get(name))?.type;
    if (!type) throw new TypeError(`the migration of ${known.codec.name} sets "${name}", which is not in its fields`);
    // Renaming a field that was left out gives an undefined, which still stands for the default.
    if (value === undefined && rule && !rule.isNullable) continue;
    const problem = problemWith(value, shapeOf(type), ANY_VALUE);
    if (problem) throw fieldError(stored, name, problem);
    fields.set(name, { type, value });
  }
  return fields;
}

/** A hook that trips over odd values has met a bad file too. */
function runHook(stored: StoredObject, hook: () => void): void {
  try {
    readingAs(`as a ${quoted(stored.className)}`, hook);
  } catch (error) {
    throw stored.place && error instanceof Error ? errorAt(stored, error.message) : error;
  }
}

function fieldError(stored: StoredObject, name: string, problem: string): FormatError {
  return errorAt(stored, `the field ${quoted(name)} of ${quoted(stored.className)} ${problem}`, name);
}

function errorAt(stored: StoredObject, message: string, field?: string): FormatError {
  return new FormatError((stored.place?.(field) ?? "") + message);
}
