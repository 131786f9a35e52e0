import { ByteReader } from "../binary/byte_reader.ts";
import { FormatError, quoted } from "../binary/format_error.ts";
import { aliasType, NEWEST_FORMAT, NULL, SIGNATURE, weightOf } from "./binary_layout.ts";
import { BodyReader, readString } from "./body_reader.ts";
import { type Field, type Shape, SHAPES_BY_CODE } from "./field_types.ts";
import type { Resolve, StoredFile, StoredObject } from "./graph_reader.ts";
import {
  Budget,
  checkCount,
  FIELD_WEIGHT,
  MAX_CAPSULE_BYTES,
  MAX_CLASSES,
  MAX_FIELDS,
  MAX_NAME_LENGTH,
  MAX_OBJECTS,
} from "./limits.ts";

interface StoredClass {
  name: string;
  versions: number[];
  fields: Map<number, { name: string; shape: Shape }>;
}

/** What the objects of one file have in common. */
interface Container {
  reader: ByteReader;
  budget: Budget;
  objects: Map<number, BinaryObject>;
}

class BinaryObject implements StoredObject {
  constructor(
    private readonly container: Container,
    private readonly storedClass: StoredClass,
    readonly start: number,
    private readonly length: number,
  ) {}

  get className(): string {
    return this.storedClass.name;
  }

  get versions(): number[] {
    return this.storedClass.versions;
  }

  readFields(resolve: Resolve): Map<string, Field> {
    const { reader, budget, objects } = this.container, body = reader.seek(this.start).part(this.length);
    const values = new BodyReader(body, budget, (id) => resolve(objectWithId(objects, id)));
    const fields = new Map<string, Field>();
    while (body.remaining > 0) {
      const field = this.storedClass.fields.get(body.number("u8"));
      if (!field) throw new FormatError(`a ${quoted(this.className)} has a field that is not in the class table`);
      const { type, leaf, depth } = field.shape;
      budget.spend(FIELD_WEIGHT + weightOf(leaf, depth));
      fields.set(field.name, { type, value: values.value(leaf, depth) });
    }
    return fields;
  }
}

/** Reads the tables, and leaves the bodies for when they are asked for. */
export function openBinary(bytes: Uint8Array): StoredFile {
  const reader = new ByteReader(bytes, "big"), formatVersion = reader.take(SIGNATURE) ? reader.number("u32") : 0;
  if (formatVersion > NEWEST_FORMAT) {
    throw new FormatError(`it is in format ${formatVersion}, and this Hewn reads up to ${NEWEST_FORMAT}. Update Hewn`);
  }
  const classCount = checkCount(reader.number("i32"), MAX_CLASSES, "classes"), alias = aliasType(classCount);
  const classes = new Map(reader.list(classCount, () => [reader.number(alias), readClass(reader, formatVersion)]));
  const locations = reader.part(checkCount(reader.number("i32"), MAX_OBJECTS, "objects") * 8);
  const rootId = reader.skip(4).number("i32"), base = reader.offset;
  if (rootId === NULL) throw new FormatError("it holds no object");

  const objects = new Map<number, BinaryObject>(), container = { reader, budget: new Budget(), objects };
  for (let total = 0; locations.remaining > 0;) {
    const id = locations.number("i32"),
      storedClass = classes.get(reader.seek(base + locations.number("u32")).number(alias));
    if (!storedClass) throw new FormatError(`the class of object ${id} is not in the class table`);
    if (objects.has(id)) throw new FormatError(`it has two objects with the id ${id}`);
    const length = reader.number("u32");
    objects.set(id, new BinaryObject(container, storedClass, reader.offset, length));
    reader.skip(length);
    checkCount(total += length, MAX_CAPSULE_BYTES, "or more bytes in its objects");
  }
  const countBodies = () => new Set([...objects.values()].map(({ start }) => start)).size;
  return { formatVersion, root: objectWithId(objects, rootId), listed: objects.values(), countBodies };
}

/** Format 0 has no signature, but starts with a small count, an alias and the name of a Java class in a package. */
export function looksLikeBinary(bytes: Uint8Array): boolean {
  const reader = new ByteReader(bytes, "big");
  if (bytes.length < 16) return false;
  if (reader.take(SIGNATURE)) return reader.number("u16") === 0;
  const classCount = reader.number("u32");
  reader.number(aliasType(classCount));
  const length = reader.number("u32");
  return classCount > 0 && classCount <= MAX_CLASSES && length <= Math.min(MAX_NAME_LENGTH, reader.remaining - 4) &&
    /^[a-z_$][\w$]*(\.[\w$]+)+$/i.test(reader.text(length)) && reader.number("u32") <= MAX_FIELDS;
}

function readClass(reader: ByteReader, formatVersion: number): StoredClass {
  const versions = formatVersion > 0 ? reader.list("u8", () => reader.number("i32")) : [0], name = readName(reader);
  const fields: StoredClass["fields"] = new Map();
  for (let left = checkCount(reader.number("i32"), MAX_FIELDS, "fields in a class"); left > 0; left--) {
    const alias = reader.number("u8"), code = reader.number("u8"), shape = SHAPES_BY_CODE.get(code);
    if (!shape) throw new FormatError(`a field of ${quoted(name)} has the unknown type ${code}`);
    fields.set(alias, { name: readName(reader), shape });
  }
  return { name, versions, fields };
}

function readName(reader: ByteReader): string {
  const name = readString(reader, checkCount(reader.number("i32"), MAX_NAME_LENGTH * 3, "bytes in a name"));
  checkCount(name.length, MAX_NAME_LENGTH, "characters in a name");
  return name;
}

function objectWithId(objects: Container["objects"], id: number): StoredObject {
  const found = objects.get(id);
  if (!found) throw new FormatError(`it refers to object ${id}, which it does not hold`);
  return found;
}
