import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { readPads } from "../../../common/input/gamepad.ts";
import { Pacer } from "../../../common/input/pacer.ts";
import { Recorder } from "../../../common/input/recorder.ts";
import { nextInWay } from "../../../web/input/spatial.ts";

Deno.test("a worn pad at rest presses nothing, and a stick that is nearly straight goes straight", () => {
  assertEquals(readPads([{ buttons: [{ value: 0.05, pressed: false }], axes: [0.12, -0.12, NaN] }]), new Map());
  const amounts = readPads([{ buttons: [{ value: 0, pressed: true }], axes: [0.08, -1] }]);
  assertEquals([...amounts].map(([source, amount]) => [source, amount.toFixed(1)]), [["PadA", "1.0"], [
    "LeftStickUp",
    "1.0",
  ]]);
});

Deno.test("a recording has what was pressed together, without the button that began it or another device", () => {
  const recorder = new Recorder("gamepad", ["PadA"]);
  const steps = [["PadA", 1], ["PadA", 0], ["KeyW", 1], ["PadLB", 1], ["LeftStickLeft", 0.3], ["LeftStickUp", 0.9]];
  assertEquals(steps.flatMap((step) => recorder.hear(...step) ?? []), []);
  assertEquals(recorder.hear("PadLB", 0), "PadLB+LeftStickUp");
});

Deno.test("a control's changes are sent ten times a second at most, and every press and release at once", () => {
  fc.assert(
    fc.property(
      fc.array(fc.constantFrom(0, 0.001, 0.2, 0.4, 0.6, 0.8, 0.9, 1), { maxLength: 200, size: "max" }),
      (amounts) => {
        let now = 0, last = { amount: 0, at: 0 };
        const pacer = new Pacer((_id, amount) => {
          assert(amount === 0 || last.amount === 0 || now - last.at >= 100);
          last = { amount, at: now };
        });
        for (const amount of amounts) {
          pacer.set("a", amount, now += 16);
          assertEquals(Math.round(last.amount * 255) > 0, amount > 0);
          pacer.flush(now);
        }
        pacer.flush(now += 100);
        assert(Math.abs(last.amount - (amounts.at(-1) ?? 0)) < 1 / 255);
      },
    ),
    { seed: 1 },
  );
});

Deno.test("the focus moves through a grid cell by cell, and skips no row whose control lies to the side", () => {
  const box = (left, top) => ({ left, top, right: left + 40, bottom: top + 30 });
  const grid = Array.from({ length: 9 }, (_, i) => box(i % 3 * 43, Math.floor(i / 3) * 33));
  const from = (start, way, boxes) => boxes.indexOf(nextInWay(boxes[start], way, boxes, (box) => box));
  assertEquals(["up", "down", "left", "right"].map((way) => from(4, way, grid)), [1, 7, 3, 5]);
  assertEquals([from(0, "up", grid), from(2, "right", grid)], [-1, -1]);
  assertEquals(from(0, "down", [box(0, 0), box(500, 40), box(0, 80)]), 1);
});
