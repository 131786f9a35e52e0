import { FormatError, quoted } from "../../../../common/binary/format_error.ts";
import { linearOfSrgb } from "../colors.ts";
import { checkCount, MAX_VERTICES } from "../limits.ts";
import { NumberList } from "../number_list.ts";
import { type Attribute, attributeOf, type Piece } from "../piece.ts";
import { Triangulator } from "./triangulate.ts";
import { numberOf, wordsOf } from "./words.ts";

// A corner is four numbers. The first three count from 1, as the file does, and 0 is none.
const POSITION = 0, UV = 1, NORMAL = 2, EARLIER = 3;
/** How many earlier corners at a position are searched for an equal one. A miss costs only a repeated vertex. */
const SEARCH_DEPTH = 12;

/** The faces of one material. */
export class Faces {
  /** For each, the number of its corners and then those. */
  readonly polygons: NumberList<Int32Array> = new NumberList<Int32Array>(Int32Array);
  triangles = 0;
  hasUvs = false;
  hasNormals = false;
}

/** Gathers what the v, vt, vn and f lines of an OBJ say. */
export class Geometry {
  readonly #positions = new NumberList<Float32Array>(Float32Array);
  readonly #uvs = new NumberList<Float32Array>(Float32Array);
  readonly #normals = new NumberList<Float32Array>(Float32Array);
  /** -1 for a vertex without one. */
  readonly #colors = new NumberList<Float32Array>(Float32Array);
  readonly #corners = new NumberList<Int32Array>(Int32Array);
  /** For each position, 1 more than its latest corner. */
  readonly #latest = new NumberList<Int32Array>(Int32Array);
  readonly #triangulator = new Triangulator();
  #brightest = 0;
  #triangles = 0;
  /** A face may come before its vertices, so this is checked at the end. */
  #highest = { position: 0, line: 0 };

  addPosition(text: string, line: number): void {
    const words = wordsOf(text);
    checkCount("vertices", this.#positions.length / 3 + 1);
    for (let axis = 0; axis < 3; axis++) this.#positions.push(numberOf(words[axis], line));
    if (words.length < 6) return;
    while (this.#colors.length < this.#positions.length - 3) this.#colors.push(-1);
    for (let channel = 3; channel < 6; channel++) {
      const value = numberOf(words[channel], line);
      this.#brightest = Math.max(this.#brightest, value);
      this.#colors.push(Math.max(value, 0));
    }
  }

  addUv(text: string, line: number): void {
    addVector(this.#uvs, 2, text, line);
  }

  addNormal(text: string, line: number): void {
    addVector(this.#normals, 3, text, line);
  }

  addFace(text: string, line: number, faces: Faces): void {
    const words = wordsOf(text);
    if (words.length < 3) return;
    faces.triangles += words.length - 2;
    checkCount("triangles", this.#triangles += words.length - 2);
    faces.polygons.push(words.length);
    for (const word of words) {
      const first = word.indexOf("/"), second = first < 0 ? -1 : word.indexOf("/", first + 1);
      const position = indexOf(first < 0 ? word : word.slice(0, first), this.#positions.length / 3, line);
      const uv = first < 0
        ? 0
        : indexOf(word.slice(first + 1, second < 0 ? undefined : second), this.#uvs.length / 2, line);
      const normal = second < 0 ? 0 : indexOf(word.slice(second + 1), this.#normals.length / 3, line);
      if (position === 0) throw new FormatError(`line ${line} uses the vertex ${quoted(word)}, which is not there`);
      if (position > this.#highest.position) this.#highest = { position, line };
      faces.hasUvs ||= uv > 0;
      faces.hasNormals ||= normal > 0;
      faces.polygons.push(this.#corner(position, uv, normal));
    }
  }

  /** Call it once every line is in. */
  shapeOf(faces: Faces): Omit<Piece, "look" | "matrixOf"> {
    const { position, line } = this.#highest, count = this.#positions.length / 3;
    if (position > count) throw new FormatError(`line ${line} uses vertex ${position}, but there are ${count}`);
    const positions = this.#attribute(this.#positions, 3, POSITION, 0);
    const colors = this.#attribute(this.#colors, 3, POSITION, -1), white = this.#brightest > 2 ? 255 : 1;
    const linear = (value: number): number => value < 0 ? 1 : linearOfSrgb(value / white);
    return {
      mode: "triangles",
      positions,
      indices: attributeOf(this.#triangulate(faces, positions), 1),
      uvs: faces.hasUvs && this.#uvs.length > 0 ? this.#attribute(this.#uvs, 2, UV, 0) : undefined,
      normals: faces.hasNormals && this.#normals.length > 0 ? this.#attribute(this.#normals, 3, NORMAL, 0) : undefined,
      colors: this.#colors.length > 0 ? { ...colors, at: (corner, i) => linear(colors.at(corner, i)) } : undefined,
    };
  }

  #corner(position: number, uv: number, normal: number): number {
    const corners = this.#corners, { values } = corners, latest = this.#latest.values[position] ?? 0;
    for (let known = latest, depth = 0; known > 0 && depth < SEARCH_DEPTH; depth++) {
      const at = 4 * (known - 1);
      if (values[at + UV] === uv && values[at + NORMAL] === normal) return known - 1;
      known = values[at + EARLIER];
    }
    const corner = corners.length / 4;
    checkCount("vertices", corner + 1);
    corners.push(position);
    corners.push(uv);
    corners.push(normal);
    corners.push(latest);
    this.#latest.set(position, corner + 1);
    return corner;
  }

  #attribute({ values, length }: NumberList<Float32Array>, size: number, field: number, absent: number): Attribute {
    const corners = this.#corners.values;
    const at = (corner: number, i: number): number => {
      const place = (corners[4 * corner + field] - 1) * size;
      return place >= 0 && place < length ? values[place + i] : absent;
    };
    return { count: this.#corners.length / 4, size, at };
  }

  #triangulate({ polygons: { values, length }, triangles }: Faces, positions: Attribute): Int32Array {
    const indices = new Int32Array(3 * triangles);
    let start = 1, written = 0;
    const coordinate = (corner: number, axis: number): number => positions.at(values[start + corner], axis);
    const emit = (a: number, b: number, c: number): void => {
      indices[written++] = values[start + a];
      indices[written++] = values[start + b];
      indices[written++] = values[start + c];
    };
    for (; start < length; start += values[start - 1] + 1) this.#triangulator.cut(values[start - 1], coordinate, emit);
    return indices;
  }
}

/** Exporters write "nan" or "-1.#IND" for the normal or UV of a face with no area. */
function addVector(list: NumberList<Float32Array>, size: number, text: string, line: number): void {
  const words = /nan|inf|\.#ind/i.test(text) && !/\s#/.test(text) ? [] : wordsOf(text);
  checkCount("vertices", list.length / size + 1);
  for (let i = 0; i < size; i++) list.push(numberOf(words[i] ?? "0", line));
}

/** From 1, or 0 for none. A negative one counts back from the latest of `count`. */
function indexOf(word: string, count: number, line: number): number {
  const index = numberOf(word, line);
  if (Number.isInteger(index) && index <= MAX_VERTICES) return index < 0 ? Math.max(count + index + 1, 0) : index;
  throw new FormatError(`line ${line} has ${quoted(word)} where the number of a vertex belongs`);
}
