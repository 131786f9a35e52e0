interface Scalars {
  byte: number;
  int: number;
  float: number;
  double: number;
  long: bigint;
  short: number;
  boolean: boolean;
  string: string;
}

type Arrays<Items> = { [Name in keyof Items & string as `${Name}[]`]: readonly Items[Name][] };

/** The types that refer to no object, with their values. As in Java, `byte` and `short` are signed. */
export interface PlainValues extends Scalars, Arrays<Scalars>, Arrays<Arrays<Scalars>> {
  bitSet: readonly boolean[];
  floatBuffer: Float32Array;
  intBuffer: Int32Array;
  byteBuffer: Uint8Array;
  shortBuffer: Uint16Array;
  floatBufferList: readonly Float32Array[];
  byteBufferList: readonly Uint8Array[];
}

/** The types that refer to objects. Java tells arrays from lists; here both are arrays. */
export interface ReferenceValues<Target> {
  "object": Target;
  "object[]": Target[];
  "object[][]": Target[][];
  "objectList": Target[];
  "objectList[]": Target[][];
  "objectList[][]": Target[][][];
  "objectMap": Map<object, Target>;
  "stringMap": Map<string, Target>;
  "intMap": Map<number, Target>;
}

export type FieldType = keyof PlainValues | keyof ReferenceValues<object>;

export interface Field {
  type: FieldType;
  value: unknown;
}

export const BUFFERS = { floatBuffer: "f32", intBuffer: "i32", byteBuffer: "u8", shortBuffer: "u16" } as const;
export const MAP_KEYS = { objectMap: "object", stringMap: "string", intMap: "int" } as const;

export type Leaf = keyof Scalars | "object" | keyof typeof BUFFERS | keyof typeof MAP_KEYS;

/** Every type is a leaf inside `depth` arrays. `code` is its type byte in a class table. */
export interface Shape {
  type: FieldType;
  code: number;
  leaf: Leaf;
  depth: number;
}

function family(name: string, code: number, leaf: Leaf, depth: number): Shape[] {
  return [0, 1, 2].map((n) => ({ type: name + "[]".repeat(n) as FieldType, code: code + n, leaf, depth: depth + n }));
}

const SCALARS = ["byte", "int", "float", "double", "long", "short", "boolean", "string"] as const;
const ALL: Shape[] = [
  ...SCALARS.flatMap((leaf, i) => family(leaf, i * 10, leaf, 0)),
  { type: "bitSet", code: 80, leaf: "boolean", depth: 1 },
  ...family("object", 90, "object", 0),
  ...family("objectList", 100, "object", 1),
  { type: "objectMap", code: 105, leaf: "objectMap", depth: 0 },
  { type: "stringMap", code: 106, leaf: "stringMap", depth: 0 },
  { type: "intMap", code: 107, leaf: "intMap", depth: 0 },
  { type: "floatBufferList", code: 110, leaf: "floatBuffer", depth: 1 },
  { type: "byteBufferList", code: 111, leaf: "byteBuffer", depth: 1 },
  { type: "floatBuffer", code: 120, leaf: "floatBuffer", depth: 0 },
  { type: "intBuffer", code: 121, leaf: "intBuffer", depth: 0 },
  { type: "byteBuffer", code: 122, leaf: "byteBuffer", depth: 0 },
  { type: "shortBuffer", code: 123, leaf: "shortBuffer", depth: 0 },
];

export const SHAPES_BY_NAME: ReadonlyMap<string, Shape> = new Map(ALL.map((shape) => [shape.type, shape]));
export const SHAPES_BY_CODE: ReadonlyMap<number, Shape> = new Map(ALL.map((shape) => [shape.code, shape]));

export function shapeOf(type: FieldType): Shape {
  const shape = SHAPES_BY_NAME.get(type);
  if (!shape) throw new TypeError(`there is no field type "${type}"`);
  return shape;
}

export function isBuffer(leaf: Leaf): leaf is keyof typeof BUFFERS {
  return leaf in BUFFERS;
}

export function isMap(leaf: Leaf): leaf is keyof typeof MAP_KEYS {
  return leaf in MAP_KEYS;
}
