import { assert, assertEquals } from "@std/assert";
import { MovingGrids } from "../../../common/client/moving_grids.ts";
import { Predictor } from "../../../common/client/predictor.ts";
import { restingBody, stepBody } from "../../../common/core/body.ts";
import { Grid } from "../../../common/core/grid.ts";
import { decodeFrame, encodeFrame } from "../../../common/net/codec.ts";
import { clientMessage } from "../../../common/net/protocol.ts";
import { B, cellsOf, cube, seeded, testCore } from "../../support/core.ts";

const IDLE = { forward: 0, right: 0, jump: false, sneak: false, sprint: false, fly: false, yaw: 0, pitch: 0 };

const around = (terrain) => ({ terrain, grids: new MovingGrids(terrain.core), clock: { tick: 0, shownTick: 0 } });
const restingAt = (feet) => ({ ...restingBody(feet), carrier: 0 });

function load(grid, chunks) {
  for (const chunk of chunks) {
    grid.setCells(
      chunk,
      cellsOf(chunk, (x, y, z) => y === -20 || (y === -19 && (x * z) % 5 === 1) ? B.stone.state : 0),
    );
  }
}

Deno.test("with frames from 0.1 ms to 5 s and ground 2 s late, the player lands, and predicts the server exactly", () => {
  const random = seeded(1), chunks = [...cube(-1, 0)], sent = [];
  using near = new Grid(testCore()), far = new Grid(testCore());
  load(far, chunks);
  load(near, chunks.filter(({ y }) => y === 0));
  const predictor = new Predictor(
    around(near),
    () => ({ send: (message) => sent.push(...decodeFrame(clientMessage, encodeFrame(clientMessage, [message]))) }),
  );
  let server = restingAt({ x: 0.5, y: 20, z: 0.5 }), waited = 0;
  predictor.reset(server);
  for (let frame = 0; frame < 400; frame++) {
    const seconds = random.pick([0.0001, 0.004, 0.016, 0.016, 0.05, 0.3, frame > 150 ? 5 : 0.016]);
    predictor.advance(seconds, { ...IDLE, forward: random(), jump: random() < 0.2, yaw: frame / 3 + random() });
    if (!predictor.hasGround && (waited += seconds) > 2) load(near, chunks.filter(({ y }) => y < 0));
    assert(predictor.body.y >= -19);
    // The server is one message behind.
    for (const { first, steps } of sent.splice(0, Math.max(sent.length - 1, 0))) {
      for (const input of steps) server = { ...stepBody(far, server, input), carrier: 0 };
      const predicted = predictor.body;
      predictor.reconcile(first + steps.length - 1, server);
      assertEquals(predictor.body, predicted);
    }
  }
  assert(waited > 2 && server.y < -15);
});

Deno.test("a small correction is glided over, and a teleport is not", () => {
  using grid = new Grid(testCore());
  load(grid, cube(-1, 0));
  const predictor = new Predictor(around(grid), () => ({ send() {} })), flying = { ...IDLE, fly: true };
  predictor.reset(restingAt({ x: 0, y: 0, z: 0 }));
  predictor.reconcile(0, restingAt({ x: 1, y: 0, z: 0 }));
  assertEquals([predictor.body.x, predictor.shownPosition.x], [1, 0]);
  predictor.advance(0.5, flying);
  assert(predictor.shownPosition.x > 0.99);
  predictor.reconcile(30, restingAt({ x: 20, y: 0, z: 0 }));
  assertEquals(predictor.shownPosition.x, 20);
});
