import { assertEquals, assertThrows } from "@std/assert";
import { RangeAllocator } from "../../web/render/range_allocator.ts";
import { seeded } from "../support/core.ts";

Deno.test("each range goes to the lowest place where it fits, as a map of every number finds it", () => {
  const random = seeded(1), ranges = new RangeAllocator(), live = [], taken = Array(4000).fill(0);
  for (let step = 0; step < 1500; step++) {
    if (live.length > 0 && random() < live.length / 60) {
      const [[start, size]] = live.splice(random.int(0, live.length - 1), 1);
      ranges.release(start);
      taken.fill(0, start, start + size);
    } else {
      const size = random.int(1, 30), start = taken.join("").indexOf("0".repeat(size));
      assertEquals(ranges.take(size), start);
      taken.fill(1, start, start + size);
      live.push([start, size]);
    }
    assertEquals(ranges.top, taken.lastIndexOf(1) + 1);
  }
  ranges.release(live[0][0]);
  assertThrows(() => ranges.release(live[0][0]), RangeError);
});
