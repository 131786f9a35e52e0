// What a player takes from one shard to another, as it is stored on the way. It names nothing by a shard's own numbers.
import * as v from "valibot";

const VERSION = 1;

const bytes = v.pipe(v.string(), v.transform((text): Uint8Array => Uint8Array.fromBase64(text)));
const whole = v.pipe(v.number(), v.safeInteger(), v.minValue(0));

const luggageSchema = v.object({
  version: v.literal(VERSION),
  /** The world that they are bound for. */
  world: v.string(),
  /** Each is an object's capsule. `within` is the index of an earlier one that holds it, and `model` one into `models`. */
  things: v.array(v.object({ record: bytes, within: v.optional(whole), model: v.optional(whole) })),
  models: v.array(v.object({ id: v.string(), version: whole, checksum: whole, data: bytes })),
  /** What mods keep of them, as keys and JSON. */
  values: v.array(v.tuple([v.string(), v.string()])),
  clipboard: v.optional(bytes),
});

export type Luggage = Omit<v.InferOutput<typeof luggageSchema>, "version">;

export function encodeLuggage(luggage: Luggage): Uint8Array {
  const plain = (_key: string, value: unknown): unknown => value instanceof Uint8Array ? value.toBase64() : value;
  // A Buffer would turn itself into JSON.
  const bare = (data: Uint8Array): Uint8Array => new Uint8Array(data.buffer, data.byteOffset, data.length);
  const models = luggage.models.map(({ id, version, checksum, data }) => ({ id, version, checksum, data: bare(data) }));
  const clipboard = luggage.clipboard && bare(luggage.clipboard);
  return new TextEncoder().encode(JSON.stringify({ version: VERSION, ...luggage, models, clipboard }, plain));
}

/** Throws if it is damaged. */
export function decodeLuggage(data: Uint8Array): Luggage {
  const { version: _, ...luggage } = v.parse(luggageSchema, JSON.parse(new TextDecoder().decode(data)));
  const isTangled = luggage.things.some(({ within = -1, model = -1 }, i) =>
    within >= i || model >= luggage.models.length
  );
  if (isTangled) throw new Error("an object names a container or a model that is not there");
  return luggage;
}
