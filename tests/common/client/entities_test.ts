import { assert, assertEquals } from "@std/assert";
import { Entities } from "../../../common/client/entities.ts";

Deno.test("the moment that is drawn waits through a stall, and never goes back", () => {
  const entities = new Entities(() => undefined), shown = [];
  for (let tick = 1; tick <= 80; tick++) {
    entities.startTick(tick);
    for (let frame = 0; frame < (tick === 40 ? 180 : 3); frame++) {
      entities.advance(1 / 60);
      shown.push(entities.shownTick);
    }
  }
  assertEquals(shown, shown.toSorted((a, b) => a - b));
  assert(shown.at(-1) > 77 && shown.at(-1) < 79);
});
