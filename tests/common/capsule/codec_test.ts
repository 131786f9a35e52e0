import { assert, assertEquals, assertThrows } from "@std/assert";
import { FormatError } from "../../../common/binary/format_error.ts";
import {
  CapsuleRegistry,
  keepUnknownFields,
  nullable,
  readCapsule,
  UnknownCapsule,
} from "../../../common/capsule/mod.ts";
import {
  assertRefused,
  BRICK,
  Brick,
  brick,
  CLASSES,
  json,
  Material,
  MATERIALS,
  NO_CLASSES,
  plain,
} from "./samples.ts";

/** A brick as another version of the program might have saved it. */
function stored(fields, versions = [1]) {
  const entries = Object.entries(fields).map(([name, [type, value]]) => [name, { type, value }]);
  return new UnknownCapsule("test.Brick", versions, new Map(entries));
}

const load = (root, registry = CLASSES) => readCapsule(plain(root, CLASSES), registry, Brick);
const saved = (root, registry = CLASSES) => readCapsule(plain(root, registry), NO_CLASSES);
const changed = (codec) => new CapsuleRegistry(MATERIALS).register(Brick, { ...BRICK, ...codec });

Deno.test("a default is left out, and a missing field takes a default of its own", () => {
  assertEquals(saved(brick({ x: 4, color: [1, 1, 1] })), stored({ x: ["int", 4] }));
  const { bricks: [first, second] } = load(stored({ bricks: ["objectList", [stored({}), stored({})]] }));
  assertEquals(first, brick());
  assert(first.color !== second.color);
});

Deno.test("what only resembles a default is written", () => {
  let serial = 0;
  class Odd {
    zero = 0;
    label = "x";
    serial = serial++;
    material = new Material();
  }
  const fields = { zero: "double", label: nullable("string"), serial: "int", material: BRICK.fields.material };
  const registry = new CapsuleRegistry(MATERIALS).register(Odd, { name: "test.Odd", version: 1, fields });
  const odd = Object.assign(new Odd(), { zero: -0, label: undefined, serial: 0 });
  assertEquals([...saved(odd, registry).fields.keys()], Object.keys(fields));
  const copy = readCapsule(plain(odd, registry), registry);
  assert(Object.is(copy.zero, -0) && copy.label === undefined && copy.serial === 0);
});

Deno.test("an old version is migrated, with its parts complete", () => {
  const registry = changed({
    version: 3,
    migrate(fields, from) {
      if (from < 2) fields.set("scale", fields.get("size")).delete("size");
      if (fields.has("material")) fields.set("x", fields.get("material").name.length);
    },
  });
  const material = Object.assign(new Material(), { name: "oak" });
  const old = load(stored({ size: ["int", 5], material: ["object", material], extra: ["short", 9] }), registry);
  assertEquals(old, brick({ scale: 5, x: 3, material }));
  const rewritten = saved(old, registry);
  assertEquals(rewritten.versions, [3]);
  assertEquals([rewritten.get("size"), rewritten.fields.get("extra")], [undefined, { type: "short", value: 9 }]);
  assertEquals(load(stored({}), registry), brick());
  assertEquals(load(stored({ size: ["int", 5] }, [2]), registry).scale, 1);
  assertEquals(load(stored({ material: ["object", material] }, [3]), registry).x, 0);
  assertRefused(() => load(stored({ size: ["string", "big"] }), registry), /"scale".*"big" in place of double/);
  assertRefused(() => load(stored({ material: ["int", 1] }), registry), /not valid as a "test.Brick"/);
  assertRefused(() => load(stored({}, [4]), registry), /version 4.*Update Hewn/);
});

Deno.test("unknown fields, classes and superclass versions outlive an edit and a copy", () => {
  const original = stored({ x: ["int", 1] }, [1, 7]);
  const lamp = new UnknownCapsule("mod.Lamp", [2], new Map([["owner", { type: "object", value: original }]]));
  original.fields.set("lamp", { type: "object", value: lamp });
  const loaded = load(original);
  loaded.x = 2;
  for (const write of [plain, json]) {
    const after = readCapsule(write(loaded, CLASSES), NO_CLASSES);
    assertEquals([after.get("x"), after.versions, after.get("lamp").versions], [2, [1, 7], [2]]);
    assert(after.get("lamp").get("owner") === after);
  }
  const copy = brick(loaded);
  assertEquals(saved(copy).get("lamp"), undefined);
  keepUnknownFields(loaded, copy);
  assertEquals(saved(copy).get("lamp").className, "mod.Lamp");
});

Deno.test("a field of the wrong type or class is refused", () => {
  const cases = [
    [stored({ x: ["float", 1] }), /"x" of "test.Brick" has the type float, not int/],
    [stored({ material: ["object", brick()] }), /holds "Brick" in place of Material/],
    [stored({ bricks: ["objectList", [new UnknownCapsule("mod.Lamp")]] }), /"mod.Lamp" in place of Brick/],
    [stored({ bricks: ["objectList", [undefined]] }), /holds a null/],
    [stored({ runs: ["shortBuffer", undefined] }), /holds a null/],
    [new Material(), /holds a "test.Material", not a "test.Brick"/],
  ];
  for (const [root, pattern] of cases) assertRefused(() => load(root), pattern);
  assertEquals(load(stored({ material: ["object", undefined] })), brick());
});

Deno.test("checks see the whole graph, parts first", () => {
  const seen = [], root = brick({ x: 1 });
  root.bricks = [brick({ x: 2, bricks: [root] })];
  load(root, changed({ check: ({ x, bricks }) => seen.push([x, bricks[0].x]) }));
  assertEquals(seen, [[2, 1], [1, 2]]);
  const check = () => {
    throw new FormatError("it is too tall");
  };
  assertRefused(() => load(root, changed({ check })), /^it is too tall$/);
});

Deno.test("a value that would not come back is not written", () => {
  class Slab extends Brick {}
  const cases = [{ x: 1.5 }, { x: 2 ** 31 }, { x: undefined }, { runs: [1] }, { color: ["1"] }, {
    bricks: [new Slab()],
  }];
  for (const values of cases) assertThrows(() => plain(brick(values), CLASSES), TypeError);
});

Deno.test("registries combine, but a name has one class", () => {
  assertEquals(load(brick({ x: 1 }), new CapsuleRegistry(CLASSES, MATERIALS)), brick({ x: 1 }));
  assert(readCapsule(plain(brick(), CLASSES), MATERIALS) instanceof UnknownCapsule);
  assertThrows(() => new CapsuleRegistry(CLASSES).register(class {}, BRICK), Error, "clashes");
});
