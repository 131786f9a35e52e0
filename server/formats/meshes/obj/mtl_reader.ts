import { Material } from "../../../../common/assets/mesh.ts";
import { clampUnit, glowOf } from "../colors.ts";
import { checkCount } from "../limits.ts";
import { forEachLine, splitKeyword } from "../lines.ts";
import { FLIPPED_UVS, type Look } from "../piece.ts";
import { baseNameOf, type Surroundings } from "../surroundings.ts";
import { numberOf, unquoted, withoutComment, wordsOf } from "./words.ts";

/** What an MTL says of one material. Its texture is not fetched until it is used. */
export interface MtlEntry {
  name: string;
  /** Where the MTL is, from the main file: empty, or ending in a slash. */
  folder: string;
  numbers: Map<string, number[]>;
  maps: Map<string, string>;
}

/** An option of a map, with one word or up to three numbers. */
const OPTION =
  /-(?:(?:blendu|blendv|cc|clamp|imfchan|type|colorspace)\s+\S+|(o|s|t|mm|bm|boost|texres)((?:\s+[-+]?[\d.]+(?:e[-+]?\d+)?(?=\s)){1,3}))\s+/iy;

export function parseMtl(bytes: Uint8Array, folder: string): MtlEntry[] {
  const entries: MtlEntry[] = [];
  forEachLine(bytes, (text, line) => {
    const [word, rest] = splitKeyword(text), keyword = word.toLowerCase(), entry = entries.at(-1);
    if (keyword === "newmtl") {
      checkCount("materials", entries.push({ name: rest, folder, numbers: new Map(), maps: new Map() }));
    } else if (/^map_(kd|ke|d)$/.test(keyword)) {
      if (rest !== "") entry?.maps.set(keyword, rest);
    } else if (/^(kd|ke|d|tr)$/.test(keyword) && !rest.startsWith("spectral")) {
      const words = wordsOf(rest).filter((word) => word !== "xyz" && word !== "-halo");
      const [first, second = first, third = second] = words;
      entry?.numbers.set(keyword, [first, second, third].map((word) => numberOf(word, line)));
    }
  });
  return entries;
}

export function lookOfMtl({ name, folder, numbers, maps }: MtlEntry, surroundings: Surroundings): Look {
  const material = new Material(), map = maps.get("map_kd");
  const [diffuse = [1, 1, 1], glow = [0, 0, 0], [dissolve] = [], [clearness] = [0]] = ["kd", "ke", "d", "tr"].map((
    keyword,
  ) => numbers.get(keyword));
  // Some exporters mean "opaque" by Tr 1, and Maya writes a black Kd beside a texture.
  const alpha = clampUnit(dissolve ?? (clearness === 1 ? 1 : 1 - clearness));
  material.color = [...map && Math.max(...diffuse) === 0 ? [1, 1, 1] : diffuse.map(clampUnit), alpha];
  material.name = name;
  material.draw = alpha < 1 ? "translucent" : maps.has("map_d") ? "cutout" : "opaque";
  if (!maps.has("map_ke") || maps.get("map_ke") === map) material.glow = glowOf(glow);
  if (!map) return { material, uvMap: FLIPPED_UVS };
  const { file, options } = parseMap(map);
  // A path is often that of the artist's own machine.
  const paths = [file, withoutComment(file)].map((path) => unquoted(path).replace(/\\+/g, "/"))
    .flatMap((path) => [path.includes(":") ? "" : folder + path, path, folder + baseNameOf(path)]);
  material.texture = surroundings.textureNamed(unquoted(file), false, paths);
  const [scaleU = 1, scaleV = 1] = options.get("s") ?? [], [offsetU = 0, offsetV = 0] = options.get("o") ?? [];
  return { material, uvMap: [scaleU, 0, offsetU, 0, -scaleV, 1 - offsetV] };
}

function parseMap(text: string): { file: string; options: Map<string, number[]> } {
  const options = new Map<string, number[]>(), pattern = new RegExp(OPTION);
  let end = 0;
  for (let match; (match = pattern.exec(text)); end = pattern.lastIndex) {
    if (match[1]) options.set(match[1], wordsOf(match[2].trim()).map(Number));
  }
  return { file: text.slice(end), options };
}
