import { assertEquals, assertThrows } from "@std/assert";
import { FILTER_CLASSES, FilterStack, readFilterStack } from "../../common/assets/filter_stack.ts";
import { FormatError } from "../../common/binary/format_error.ts";
import { UnknownCapsule, writeCapsule, writeCapsuleJson } from "../../common/capsule/mod.ts";
import { readFilterFile, writeFilterFile } from "../../web/scene/filter_file.ts";

const TYPES = new Map([
  { id: "fxaa", parameters: {} },
  { id: "bloom", parameters: { Intensity: { type: "float", max: 8 }, BlurScale: { type: "float" } } },
  { id: "color-scale", parameters: { Color: { type: "color" } } },
].map((type) => [type.id, type]));
const LINKS = [
  { name: "color-scale", isOn: false, values: { Color: [0.1, 0.2, 0.3, 1] } },
  { name: "bloom", isOn: true, values: { Intensity: 0.7 } },
];

Deno.test("a chain comes back from its file, and from the JSON form of that", () => {
  const bytes = writeFilterFile(LINKS), json = writeCapsuleJson(readFilterStack(bytes), FILTER_CLASSES);
  for (const file of [bytes, new TextEncoder().encode(json)]) {
    assertEquals(readFilterFile(file, TYPES), { links: LINKS, leftOut: [] });
  }
});

Deno.test("filters that are unknown or come again are left out by name", () => {
  const file = writeFilterFile([...LINKS, { name: "gone", isOn: true, values: {} }, LINKS[1]]);
  assertEquals(readFilterFile(file, TYPES), { links: LINKS, leftOut: ["gone", "bloom"] });
});

Deno.test("jME's filters are found by their classes, and their fields by name", () => {
  const sample = Deno.readFileSync(new URL("../fixtures/filters_v1.j3f", import.meta.url));
  assertEquals(readFilterFile(sample, TYPES), {
    links: [{ name: "fxaa", isOn: false, values: {} }],
    leftOut: ["FogFilter"],
  });
  const capsule = (name, fields) => {
    const typed = (value) => ({ type: typeof value === "number" ? "float" : "object", value });
    return new UnknownCapsule(name, [0], new Map(Object.entries(fields).map(([key, value]) => [key, typed(value)])));
  };
  const filters = [
    capsule("com.jme3.post.filters.BloomFilter", { bloomIntensity: 20, blurScale: 2.5, other: 1 }),
    capsule("a.ColorScaleFilter", { filterColor: capsule("com.jme3.math.ColorRGBA", { g: 0.5, a: 1 }) }),
  ];
  assertEquals(
    readFilterFile(writeCapsule(Object.assign(new FilterStack(), { filters }), FILTER_CLASSES), TYPES).links,
    [
      { name: "bloom", isOn: true, values: { Intensity: 8, BlurScale: 2.5 } },
      { name: "color-scale", isOn: true, values: { Color: [0, 0.5, 0, 1] } },
    ],
  );
});

Deno.test("a bad file is refused with the reason", () => {
  const refuses = (bytes, reason) => assertThrows(() => readFilterFile(bytes, TYPES), FormatError, reason);
  refuses(new Uint8Array(), "it is empty");
  refuses(writeFilterFile(LINKS).slice(0, -9), "");
  refuses(writeFilterFile([{ name: "gone", isOn: true, values: {} }]), `lacks, such as "gone"`);
  refuses(writeFilterFile([{ ...LINKS[1], values: { Intensity: "high" } }]), `in bloom, "Intensity" must be a number`);
});
