import { Material, type Mesh } from "../../../../common/assets/mesh.ts";
import { FormatError, quoted } from "../../../../common/binary/format_error.ts";
import { checkCount } from "../limits.ts";
import { forEachLine, splitKeyword } from "../lines.ts";
import { IDENTITY } from "../matrix.ts";
import { MeshBuilder } from "../mesh_builder.ts";
import { FLIPPED_UVS, type Look } from "../piece.ts";
import { baseNameOf, type Surroundings } from "../surroundings.ts";
import { Faces, Geometry } from "./geometry.ts";
import { lookOfMtl, type MtlEntry, parseMtl } from "./mtl_reader.ts";
import { unquoted, withoutComment, wordsOf } from "./words.ts";

const MAX_LIBRARIES = 256;

export function readObj(bytes: Uint8Array, surroundings: Surroundings, fileName: string): Mesh {
  checkLineCounts(bytes);
  let faces = new Faces();
  const geometry = new Geometry(), libraries = new Set<string>(), groups = new Map([["", faces]]);
  forEachLine(bytes, (text, line) => {
    const [word, rest] = splitKeyword(text), keyword = word.toLowerCase();
    if (keyword === "v") geometry.addPosition(rest, line);
    else if (keyword === "vt") geometry.addUv(rest, line);
    else if (keyword === "vn") geometry.addNormal(rest, line);
    else if (keyword === "f" || keyword === "fo") geometry.addFace(rest, line, faces);
    else if (keyword === "usemtl") {
      checkCount("materials", groups.set(rest, faces = groups.get(rest) ?? new Faces()).size);
    } else if (keyword === "mtllib" && rest !== "" && libraries.size < MAX_LIBRARIES) libraries.add(rest);
    else if (keyword === "surf") surroundings.warn("Its curved surfaces are left out. Export them as polygons.");
    else if (/^(v[nt]?|f)[-,;\d]/.test(keyword)) throw new FormatError(`line ${line} needs spaces between its words`);
  });
  const used = [...groups].filter(([, { triangles }]) => triangles > 0), builder = new MeshBuilder();
  if (used.length === 0) surroundings.warn(`${quoted(fileName)} has no faces.`);
  const twin = `${baseNameOf(fileName).replace(/\.\w*$/, "")}.mtl`;
  const { entries, isWhole } = readLibraries([...libraries], groups.size > 1 ? twin : "", surroundings);
  const looks = new Map<MtlEntry | string, Look>();
  for (const [name, faces] of used) {
    const entry = entries.get(name) ?? entries.get(withoutComment(name)) ?? entries.get(name.toLowerCase());
    if (!entry && isWhole && !/^(|\(null\)|None|default)$/.test(name)) {
      surroundings.warn(`The material ${quoted(name)} is not in ${quoted([...libraries][0] ?? twin)}.`);
    }
    const look = looks.get(entry ?? name) ??
      (entry
        ? lookOfMtl(entry, surroundings)
        : { material: Object.assign(new Material(), { name }), uvMap: FLIPPED_UVS });
    looks.set(entry ?? name, look);
    builder.add({ ...geometry.shapeOf(faces), look, matrixOf: () => IDENTITY });
  }
  return builder.finish();
}

/** Refuses most files that are too large at a glance, before their text is decoded. */
function checkLineCounts(bytes: Uint8Array): void {
  const counts = new Uint32Array(256), [newline, space, v, f] = new TextEncoder().encode("\n vf");
  for (let i = 2; i < bytes.length; i++) if (bytes[i] === space && bytes[i - 2] === newline) counts[bytes[i - 1]]++;
  checkCount("vertices", counts[v]);
  checkCount("triangles", counts[f]);
}

/** `twin` is the MTL with the OBJ's own name, which stands in when the pair has been renamed. */
function readLibraries(
  lines: string[],
  twin: string,
  surroundings: Surroundings,
): { entries: Map<string, MtlEntry>; isWhole: boolean } {
  const names = lines.flatMap((line) => {
    const whole = unquoted(withoutComment(line)), words = wordsOf(whole);
    return words.length > 1 && words.every((word) => /\.mtl$/i.test(word)) ? words.slice(0, MAX_LIBRARIES) : [whole];
  });
  const entries = new Map<string, MtlEntry>(), seen = new Set<Uint8Array>();
  let isWhole = true, count = 0;
  for (const name of names.length === 0 && twin ? [twin] : names.slice(0, MAX_LIBRARIES)) {
    const written = name.replace(/\\+/g, "/");
    const path = [written, baseNameOf(written), twin].find((path) => surroundings.file(path)) ?? "";
    const file = surroundings.file(path), folder = path.slice(0, path.lastIndexOf("/") + 1);
    if (!file) surroundings.warn(`The material file ${quoted(name)} is missing.`);
    else if (seen.has(file)) continue;
    else seen.add(file);
    const found = file && surroundings.materials(path, () => parseMtl(file, folder));
    isWhole &&= found !== undefined;
    checkCount("materials", count += found?.length ?? 0);
    for (const entry of found ?? []) {
      entries.set(entry.name, entry);
      for (const guess of [withoutComment(entry.name), entry.name.toLowerCase()]) {
        if (!entries.has(guess)) entries.set(guess, entry);
      }
    }
  }
  return { entries, isWhole };
}
