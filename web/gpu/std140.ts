// How the values of a uniform block lie in memory. Offsets and sizes are in words of 4 bytes.

/** A GLSL type such as "vec3" or "mat4[3]", or a struct, maybe as an array. */
export type FieldType = string | { struct: string; fields: Readonly<Record<string, FieldType>>; length?: number };

export type FieldValue = number | boolean | ArrayLike<number> | readonly FieldValue[] | {
  readonly [field: string]: FieldValue;
};

export type Layout =
  & { size: number; align: number }
  & (
    | { kind: "basic"; columns: number; rows: number; isInteger: boolean }
    | { kind: "array"; element: Layout; length: number; stride: number }
    | { kind: "struct"; members: [name: string, offset: number, Layout][] }
  );

export function roundUp(offset: number, align: number): number {
  return Math.ceil(offset / align) * align;
}

function arrayOf(element: Layout, length: number | undefined): Layout {
  const stride = roundUp(element.size, 4);
  return length === undefined ? element : { kind: "array", element, length, stride, size: stride * length, align: 4 };
}

export function layoutOf(type: FieldType): Layout {
  if (typeof type === "object") {
    let end = 0;
    const members = Object.entries(type.fields).map(([name, field]): [string, number, Layout] => {
      const layout = layoutOf(field), offset = roundUp(end, layout.align);
      end = offset + layout.size;
      return [name, offset, layout];
    });
    return arrayOf({ kind: "struct", members, size: roundUp(end, 4), align: 4 }, type.length);
  }
  const [, name, width = "1", length] =
    type.match(/^(float|int|bool|[ib]?vec(?=\d)|mat(?=\d))([234])?(?:\[([1-9]\d*)\])?$/) ?? [];
  if (!name) throw new TypeError(`a uniform block cannot hold a "${type}"`);
  const rows = Number(width), isMatrix = name === "mat", isInteger = /^[ib]/.test(name);
  const size = isMatrix ? 4 * rows : rows, align = isMatrix || rows === 3 ? 4 : rows;
  return arrayOf(
    { kind: "basic", columns: isMatrix ? rows : 1, rows, isInteger, size, align },
    length ? Number(length) : undefined,
  );
}

/** Numbers are floats, unless they come in an `Int32Array`. A struct is named after its field. */
export function inferType(name: string, value: FieldValue): FieldType {
  if (typeof value !== "object") return typeof value === "number" ? "float" : "bool";
  if (!("length" in value)) {
    const fields = Object.entries(value).map(([field, part]) => [field, inferType(`${name}_${field}`, part)]);
    return { struct: `Of_${name}`, fields: Object.fromEntries(fields) };
  }
  const length = value.length as number, first = (value as FieldValue[])[0];
  if (value instanceof Int32Array) return length === 1 ? "int" : length <= 4 ? `ivec${length}` : `int[${length}]`;
  if (typeof first === "number") {
    return length >= 2 && length <= 4
      ? `vec${length}`
      : length === 9
      ? "mat3"
      : length === 16
      ? "mat4"
      : `float[${length}]`;
  }
  if (first === undefined) throw new TypeError(`the type of "${name}" cannot be told from an empty list`);
  const element = inferType(name, first);
  return typeof element === "string" ? `${element}[${length}]` : { ...element, length };
}

export function describeType(type: FieldType): string {
  return typeof type === "string" ? type : type.struct + (type.length ? `[${type.length}]` : "");
}

/** The structs that a type needs, each after those within it. */
export function structsOf(type: FieldType): string[] {
  if (typeof type === "string") return [];
  const lines = Object.entries(type.fields).map(([name, field]) => `  ${describeType(field)} ${name};\n`);
  return [...Object.values(type.fields).flatMap(structsOf), `struct ${type.struct} {\n${lines.join("")}};\n`];
}
