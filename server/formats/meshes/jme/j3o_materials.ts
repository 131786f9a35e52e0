import { MAX_IMAGE_PIXELS } from "../../../../common/assets/image.ts";
import type { Texture } from "../../../../common/assets/mesh.ts";
import { quoted } from "../../../../common/binary/format_error.ts";
import type { UnknownCapsule } from "../../../../common/capsule/mod.ts";
import { encodePng } from "../../images/mod.ts";
import type { Look } from "../piece.ts";
import type { Surroundings } from "../surroundings.ts";
import { numberAt, objectAt, objectsAt, textAt, vectorAt } from "./fields.ts";
import { readJ3m } from "./j3m_reader.ts";
import { lookOfJme } from "./look.ts";

/** Formats of embedded images whose names give the order of their bytes. */
const BYTE_FORMATS = /^(RGB|BGR|RGBA|BGRA|ABGR|ARGB)8$/;

/** Finds each geometry's material. Equal ones become one, for jMonkeyEngine saves a copy with every geometry. */
export class J3oMaterials {
  readonly #surroundings: Surroundings;
  readonly #named = new Map<string, Look | undefined>();
  readonly #embedded = new Map<UnknownCapsule | undefined, Look>();
  readonly #distinct = new Map<Texture | undefined, Map<string, Look>>();
  readonly #images = new Map<UnknownCapsule | undefined, Uint8Array | undefined>();

  constructor(surroundings: Surroundings) {
    this.#surroundings = surroundings;
  }

  /** As in jMonkeyEngine, a material's own file comes before the copy in the scene. */
  of(geometry: UnknownCapsule): Look {
    const path = textAt(geometry, "materialName"), material = objectAt(geometry, "material");
    if (path && !this.#named.has(path)) this.#named.set(path, this.#readFile(path));
    const named = path && this.#named.get(path);
    if (named) return named;
    const look = this.#embedded.get(material) ?? this.#merged(this.#readEmbedded(material));
    this.#embedded.set(material, look);
    return look;
  }

  #readFile(path: string): Look | undefined {
    const file = this.#surroundings.file(path);
    if (!file) this.#surroundings.warn(`The material file ${quoted(path)} is missing.`);
    return file && this.#surroundings.materials(path, () => readJ3m(file, this.#surroundings));
  }

  #readEmbedded(material: UnknownCapsule | undefined): Look {
    // Early versions put "m_" before every name.
    const parameters = new Map(
      objectsAt(material, "parameters").map((item) => [textAt(item, "name")?.replace(/^m_/, ""), item]),
    );
    return lookOfJme({
      name: textAt(material, "name")?.slice(0, 256) ?? "",
      blend: textAt(objectAt(material, "render_state"), "blendMode")?.slice(0, 256),
      has: (name) => parameters.has(name),
      color(name) {
        const parameter = parameters.get(name),
          isColor = objectAt(parameter, "value_savable")?.className.endsWith("RGBA");
        return vectorAt(parameter, "value_savable", isColor ? "rgba" : "xyzw");
      },
      number: (name) => numberAt(parameters.get(name), "value_float"),
      isOff: (name) => parameters.has(name) && parameters.get(name)?.get("value_bool") !== true,
      map: (name) => {
        const texture = objectAt(parameters.get(name), "texture") ?? objectAt(parameters.get(name), "value_savable");
        return texture && this.#map(texture);
      },
    });
  }

  #map(source: UnknownCapsule): { texture?: Texture; isFlipped: boolean } {
    const key = objectAt(source, "key"), path = textAt(key, "name"), image = objectAt(source, "image");
    const isPixelated = textAt(source, "magnificationFilter") === "Nearest";
    if (path && !image) {
      return { texture: this.#surroundings.textureNamed(path, isPixelated), isFlipped: key?.get("flip_y") === true };
    }
    if (!this.#images.has(image)) this.#images.set(image, pngOf(image));
    const file = this.#images.get(image);
    if (!file) this.#surroundings.warn(`The embedded texture ${quoted(textAt(source, "name") ?? "")} cannot be read.`);
    return { texture: file && this.#surroundings.texture(file, isPixelated), isFlipped: false };
  }

  #merged(look: Look): Look {
    const { texture, ...rest } = look.material, key = JSON.stringify([rest, look.uvMap]);
    const known = this.#distinct.get(texture) ?? new Map<string, Look>(), first = known.get(key) ?? look;
    this.#distinct.set(texture, known.set(key, first));
    return first;
  }
}

/** An embedded image is bare pixels, with the row of v = 0 first. */
function pngOf(image: UnknownCapsule | undefined): Uint8Array | undefined {
  const width = numberAt(image, "width"), height = numberAt(image, "height"), pixels = width * height;
  const order = textAt(image, "format")?.match(BYTE_FORMATS)?.[1], layers = image?.get("data");
  const source: unknown = Array.isArray(layers) && layers[0];
  const isSized = [width, height].every((side) => Number.isInteger(side) && side > 0) && pixels <= MAX_IMAGE_PIXELS;
  if (!order || !isSized || !(source instanceof Uint8Array) || source.length < pixels * order.length) return undefined;
  const places = [..."RGBA"].map((channel) => order.indexOf(channel)), data = new Uint8Array(4 * pixels);
  for (let i = 0; i < data.length; i++) {
    data[i] = places[i & 3] < 0 ? 255 : source[(i >> 2) * order.length + places[i & 3]];
  }
  return encodePng({ width, height, data });
}
