import { assert, assertAlmostEquals, assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { m4 } from "twgl.js";
import { appearanceOf, rankOf, stylesFor } from "../../../common/ui/cascade.ts";
import { applyPatch, diff } from "../../../common/ui/patch.ts";
import { pickSheet, pointOn } from "../../../common/ui/sheet.ts";

const sent = (value) => JSON.parse(JSON.stringify(value));

Deno.test("a patch turns one value into another, and names only what differs", async () => {
  const key = fc.constantFrom("a", "b", "c", "length");
  const { branch } = fc.letrec((tie) => ({
    value: fc.oneof(
      { depthSize: "small" },
      fc.constantFrom(0, 1, "", "x", null, false),
      fc.array(tie("value"), { maxLength: 2 }),
      tie("branch"),
    ),
    branch: fc.dictionary(key, fc.option(tie("value"), { nil: undefined })),
  }));
  await fc.assert(
    fc.property(branch, branch, (before, after) => {
      const copy = sent(before);
      applyPatch(copy, sent(diff(before, after)));
      assertEquals(copy, sent(after));
      assertEquals(diff(copy, after), []);
    }),
    { seed: 1, numRuns: 2000 },
  );
  assertEquals(diff({ rows: ["aa", "bb"], n: 1 }, { rows: ["aa", "bc"], n: 1 }), [[["rows", "1"], "bc"]]);
});

Deno.test("a patch cannot reach a prototype", () => {
  assertThrows(() => applyPatch({}, [[["__proto__", "soiled"], true]]), RangeError);
  const target = {};
  applyPatch(target, [[["__proto__"], { soiled: true }]]);
  assertEquals([target.soiled, {}.soiled], [undefined, undefined]);
});

Deno.test("a selector applies just where a regular expression made of it does", async () => {
  const dotted = (maxLength) =>
    fc.array(fc.constantFrom("a", "b", "ab"), { minLength: 1, maxLength }).map((names) => names.join("."));
  await fc.assert(
    fc.property(fc.array(dotted(2), { minLength: 1, maxLength: 3 }), dotted(7), (runs, id) => {
      const pattern = new RegExp(`(^|\\.)${runs.map((run) => run.replaceAll(".", "\\.")).join("(\\.\\w+)*\\.")}$`);
      assertEquals(!!rankOf(runs.join(" "), id), pattern.test(id));
    }),
    { seed: 1, numRuns: 3000 },
  );
  const applies = ["impact.label", "impact.option.label", "label", "impact.label.text", "label.impact"].map((id) =>
    !!rankOf("impact label", id)
  );
  assertEquals(applies, [true, true, false, false, false]);
});

Deno.test("defaults come first, and then selectors from general to specific, in whatever order they are written", async () => {
  const order = ["label", "impact label", "option label", "impact option label"];
  await fc.assert(
    fc.property(fc.shuffledSubarray([...order, "button", "other label"], { minLength: 6 }), (written) => {
      const selectors = Object.fromEntries(written.map((selector) => [selector, { color: selector }]));
      const styles = stylesFor([{ selectors }, { defaults: { color: "defaults" } }], "impact.option.label");
      assertEquals(styles.map(({ color }) => color), ["defaults", ...order]);
    }),
    { seed: 1 },
  );
  const styles = [{ color: "a", gap: 1, hover: { color: "b", gap: 2 }, pressed: { gap: 3 } }, { color: "c" }];
  assertEquals([[], ["hover"], ["pressed", "hover"]].map((states) => appearanceOf(styles, states)), [
    { color: "c", gap: 1 },
    { color: "b", gap: 2 },
    { color: "b", gap: 3 },
  ]);
});

Deno.test("a ray meets a turned and bent sheet where small steps along it lead, from either side", async () => {
  const real = (min, max) => fc.integer({ min: min * 100, max: max * 100 }).map((value) => value / 100);
  const angle = real(-3, 3), place = { x: real(-2, 2), y: real(-2, 2), z: real(-2, 2) };
  const sheets = fc.record({
    ...place,
    yaw: angle,
    pitch: angle,
    roll: angle,
    swing: angle,
    bend: real(-2, 2),
    hinge: real(0, 1),
    width: real(1, 3),
    height: real(1, 3),
  });
  await fc.assert(
    fc.property(sheets, real(0.02, 0.98), real(0.02, 0.98), fc.boolean(), (sheet, u, v, isBack) => {
      // A turtle walks from the hinge, and turns a little with each step.
      const { x, y, z, yaw, pitch, roll, swing, bend, hinge, width, height } = sheet, steps = 400;
      const turtle = m4.rotateY(m4.rotateZ(m4.rotateX(m4.rotateY(m4.translation([x, y, z]), yaw), pitch), roll), swing);
      for (let i = 0; i < steps; i++) {
        m4.translate(
          m4.rotateY(turtle, (u - hinge) * bend / steps, turtle),
          [(u - hinge) * width / steps, 0, 0],
          turtle,
        );
      }
      const at = (out) => m4.transformPoint(turtle, [0, (0.5 - v) * height, out]),
        vector = ([x, y, z]) => ({ x, y, z });
      const [on, from] = [at(0), at(isBack ? -0.3 : 0.3)];
      assert(Object.values(pointOn(sheet, u, v)).every((value, i) => Math.abs(value - on[i]) < 0.01));
      const hit = pickSheet(sheet, vector(from), vector(on.map((value, i) => value - from[i])));
      assertEquals(hit.isBack, isBack);
      for (const [found, wanted] of [[hit.u, u], [hit.v, v], [hit.distance, 1]]) {
        assertAlmostEquals(found, wanted, 0.04);
      }
      assertEquals(
        pickSheet(
          sheet,
          vector(m4.transformPoint(turtle, [0, height, 1])),
          vector(m4.transformDirection(turtle, [0, 0, -1])),
        ),
        undefined,
      );
    }),
    { seed: 1, numRuns: 300 },
  );
});
