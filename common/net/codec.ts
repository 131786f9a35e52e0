// Building blocks for binary messages. One declaration gives a message its type, its writer and its checked reader.
import { ByteReader } from "../binary/byte_reader.ts";
import { ByteWriter } from "../binary/byte_writer.ts";
import type { NumberType } from "../binary/numbers.ts";

export interface Codec<T> {
  write(writer: ByteWriter, value: T): void;
  read(reader: ByteReader): T;
}

export type ValueOf<C> = C extends Codec<infer T> ? T : never;
type Fields = Record<string, Codec<unknown>>;

export function number(type: NumberType): Codec<number> {
  return { write: (writer, value) => writer.number(type, value), read: (reader) => reader.number(type) };
}

/** A real number, rounded to a whole number of units. */
export function fixed(type: NumberType, unit: number): Codec<number> {
  return {
    write: (writer, value) => writer.number(type, Math.round(value / unit)),
    read: (reader) => reader.number(type) * unit,
  };
}

export const boolean: Codec<boolean> = {
  write: (writer, value) => writer.number("u8", Number(value)),
  read: (reader) => reader.number("u8") !== 0,
};

export function oneOf<const T extends string>(options: readonly T[]): Codec<T> {
  return {
    write: (writer, value) => writer.number("u8", options.indexOf(value)),
    read(reader: ByteReader): T {
      const index = reader.number("u8");
      if (index >= options.length) throw new RangeError(`${index} stands for none of ${options.join(", ")}`);
      return options[index];
    },
  };
}

/** A length, in the narrowest type that holds `limit`. */
function length(limit: number): Codec<number> {
  const type = limit <= 0xff ? "u8" : limit <= 0xffff ? "u16" : "u32";
  const check = (value: number): number => {
    if (value > limit) throw new RangeError(`a length of ${value} is over the limit of ${limit}`);
    return value;
  };
  return { write: (writer, value) => writer.number(type, check(value)), read: (reader) => check(reader.number(type)) };
}

export function bytes(limit: number): Codec<Uint8Array> {
  const prefix = length(limit);
  return {
    write(writer: ByteWriter, value: Uint8Array): void {
      prefix.write(writer, value.length);
      writer.bytes(value);
    },
    read: (reader) => reader.bytes(prefix.read(reader)),
  };
}

/** UTF-8. The limit is in UTF-16 code units, as `String.length` counts. */
export function text(limit: number): Codec<string> {
  const encoded = bytes(limit * 3), encoder = new TextEncoder();
  const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  const check = (value: string): string => {
    if (value.length > limit) {
      throw new RangeError(`a text of ${value.length} characters is over the limit of ${limit}`);
    }
    return value;
  };
  return {
    write: (writer, value) => encoded.write(writer, encoder.encode(check(value))),
    read: (reader) => check(decoder.decode(encoded.read(reader))),
  };
}

export function list<T>(item: Codec<T>, limit: number): Codec<T[]> {
  const prefix = length(limit);
  return {
    write(writer: ByteWriter, values: readonly T[]): void {
      prefix.write(writer, values.length);
      for (const value of values) item.write(writer, value);
    },
    read(reader: ByteReader): T[] {
      const values: T[] = [];
      for (let left = prefix.read(reader); left > 0; left--) values.push(item.read(reader));
      return values;
    },
  };
}

export function record<F extends Fields>(fields: F): Codec<{ [K in keyof F]: ValueOf<F[K]> }> {
  type Value = { [K in keyof F]: ValueOf<F[K]> };
  const names = Object.keys(fields), codecs = Object.values(fields);
  return {
    write(writer: ByteWriter, value: Value): void {
      for (let i = 0; i < names.length; i++) codecs[i].write(writer, value[names[i]]);
    },
    read(reader: ByteReader): Value {
      const value: Record<string, unknown> = {};
      for (let i = 0; i < names.length; i++) value[names[i]] = codecs[i].read(reader);
      return value as Value;
    },
  };
}

export type Variant<V extends Fields> = { [K in keyof V]: { type: K } & ValueOf<V[K]> }[keyof V];

/** One of several records, told apart by a byte that is its place in the table. */
export function variants<V extends Fields>(table: V): Codec<Variant<V>> {
  const tag = oneOf(Object.keys(table));
  return {
    write(writer: ByteWriter, value: Variant<V>): void {
      tag.write(writer, value.type as string);
      table[value.type].write(writer, value);
    },
    read(reader: ByteReader): Variant<V> {
      const type = tag.read(reader), value = table[type].read(reader) as { type: string };
      value.type = type;
      return value as Variant<V>;
    },
  };
}

/** A frame is values one after another, with nothing between them. */
export function encodeFrame<T>(codec: Codec<T>, values: Iterable<T>): Uint8Array<ArrayBuffer> {
  const writer = new ByteWriter("little");
  for (const value of values) codec.write(writer, value);
  return writer.finish();
}

export function decodeFrame<T>(codec: Codec<T>, frame: Uint8Array): T[] {
  const reader = new ByteReader(frame, "little"), values: T[] = [];
  while (reader.remaining > 0) values.push(codec.read(reader));
  return values;
}
