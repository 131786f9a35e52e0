import { ByteWriter } from "../binary/byte_writer.ts";
import { aliasType, NULL, SIGNATURE, weightOf, WRITTEN_FORMAT } from "./binary_layout.ts";
import { BodyWriter } from "./body_writer.ts";
import type { Shape } from "./field_types.ts";
import type { FlatObject } from "./graph_writer.ts";
import { Budget, checkCount, FIELD_WEIGHT, MAX_CAPSULE_BYTES, MAX_CLASSES, MAX_FIELDS } from "./limits.ts";

/**
 * A row of the class table. Unknown objects from different files may disagree on a class's versions or a field's type,
 * and then each variant gets an alias of its own.
 */
class ClassRow {
  readonly #fields: { name: string; shape: Shape }[] = [];

  constructor(readonly index: number, private readonly first: FlatObject) {}

  aliasOf(field: { name: string; shape: Shape }): number {
    const alias = this.#fields.findIndex(({ name, shape }) => name === field.name && shape === field.shape);
    return alias >= 0 ? alias : checkCount(this.#fields.push(field), MAX_FIELDS, "fields in a class") - 1;
  }

  write(file: ByteWriter): void {
    file.number("u8", this.first.versions.length);
    for (const version of this.first.versions) file.number("i32", version);
    file.text(this.first.className, "i32").number("i32", this.#fields.length);
    this.#fields.forEach(({ name, shape }, alias) =>
      file.number("u8", alias).number("u8", shape.code).text(name, "i32")
    );
  }
}

export function writeBinary(objects: Map<unknown, FlatObject>): Uint8Array<ArrayBuffer> {
  const rows = new Map<string, ClassRow>(), data = new ByteWriter("big"), budget = new Budget();
  const values = new BodyWriter(data, budget, (target) => objects.get(target)?.id ?? NULL);
  const bodies = [...objects.values()].map((flat) => {
    const key = `${flat.versions.join()} ${flat.className}`, start = data.length;
    let row = rows.get(key);
    if (!row) rows.set(key, row = new ClassRow(rows.size, flat));
    for (const field of flat.fields) {
      const { leaf, depth } = field.shape;
      budget.spend(FIELD_WEIGHT + weightOf(leaf, depth));
      data.number("u8", row.aliasOf(field));
      values.value(field.value, leaf, depth);
    }
    return { id: flat.id, row, start, end: checkCount(data.length, MAX_CAPSULE_BYTES, "or more bytes") };
  });

  const alias = aliasType(checkCount(rows.size, MAX_CLASSES, "classes"));
  const file = new ByteWriter("big", data.length + bodies.length * 14 + rows.size * 512);
  // jME compares aliases as decoded text, in which bytes over 127 may all look alike. Wide ones have room to avoid them.
  const aliasOf = ({ index }: ClassRow) => alias === "u8" ? index : index >> 7 << 8 | index & 127;
  file.text(SIGNATURE).number("i32", WRITTEN_FORMAT).number("i32", rows.size);
  for (const row of rows.values()) row.write(file.number(alias, aliasOf(row)));
  file.number("i32", bodies.length);
  bodies.forEach(({ id, start }, i) => file.number("i32", id).number("i32", start + i * (alias === "u8" ? 5 : 6)));
  file.number("i32", 1).number("i32", bodies[0].id);
  const bytes = data.finish();
  for (const { row, start, end } of bodies) file.number(alias, aliasOf(row)).bytes(bytes.subarray(start, end), "i32");
  checkCount(file.length, MAX_CAPSULE_BYTES, "bytes");
  return file.finish();
}
