import { assertEquals, assertThrows } from "@std/assert";
import { decodeFrame, encodeFrame } from "../../../common/net/codec.ts";
import { EMPTY_HAND, input } from "../../../common/net/protocol.ts";
import { packTick, PlayerPacker, unpackTick } from "../../../server/sim/packing.ts";
import { seeded } from "../../support/core.ts";

const MOVEMENT = { speed: 1, jump: 1, gravity: 1, canFly: true };

function playerOf(session, random, { held = EMPTY_HAND, movement = MOVEMENT } = {}) {
  const real = () => (random() - 0.5) * 2e9, whole = () => random.int(0, 2 ** 32 - 1);
  const point = () => ({ x: real(), y: real(), z: real() });
  const body = { carrier: whole(), ...point(), vx: real(), vy: real(), vz: real(), stance: random.int(0, 255) };
  const rest = { position: point(), yaw: real(), pitch: real(), selected: random.int(0, 8), held, movement };
  return { session, step: whole(), world: whole(), body, ...rest };
}

Deno.test("players come through the pipe as they were, as they join, change and leave", () => {
  const random = seeded(1), sim = new PlayerPacker(), host = new PlayerPacker();
  let players = [];
  for (let tick = 1; tick < 100; tick++) {
    players = players.filter(() => random() < 0.9).map((last) =>
      playerOf(last.session, random, {
        held: random() < 0.2 ? { ...EMPTY_HAND, state: tick } : last.held,
        movement: random() < 0.2 ? { ...MOVEMENT, speed: tick } : last.movement,
      })
    ).concat(playerOf(tick, random));
    assertEquals(host.unpack(structuredClone(sim.pack(players))), players);
  }
});

Deno.test("the host refuses a player with any number that is not of its kind", () => {
  const good = () => new PlayerPacker().pack([playerOf(1, seeded(1))]);
  const refuses = (packed) => assertThrows(() => new PlayerPacker().unpack(packed), Error, "the simulation");
  for (const field of good().rows.keys()) {
    for (const bad of [NaN, Infinity]) refuses({ ...good(), rows: good().rows.with(field, bad) });
  }
  for (const change of [{ step: -1 }, { step: 0.5 }, { world: 2 ** 32 }, { selected: 9 }]) {
    refuses(new PlayerPacker().pack([{ ...playerOf(1, seeded(1)), ...change }]));
  }
  refuses({ ...good(), rows: good().rows.slice(0, -1) });
  refuses({ ...good(), changes: [] });
});

Deno.test("steps keep their bytes, and their place among the other events", () => {
  const random = seeded(1), bytes = Uint8Array.from({ length: 9 * 6 }, () => random.int(0, 255));
  const steps = decodeFrame(input, bytes);
  assertEquals(encodeFrame(input, steps), bytes);
  const events = [
    { type: "inputs", session: 1, first: 7, steps: steps.slice(0, 2) },
    { type: "chat", session: 1, text: "hello" },
    { type: "inputs", session: 2, first: 2 ** 32 - 1, steps: steps.slice(2) },
  ];
  assertEquals(unpackTick(structuredClone(packTick({ tick: 3, events }))), { tick: 3, events });
});
