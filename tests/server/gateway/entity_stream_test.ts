import { assert, assertEquals } from "@std/assert";
import { Entities } from "../../../common/client/entities.ts";
import { decodeFrame, encodeFrame } from "../../../common/net/codec.ts";
import { EMPTY_HAND, serverMessage } from "../../../common/net/protocol.ts";
import { chunkAt, distanceSquared } from "../../../common/voxel/coordinates.ts";
import { Crowd } from "../../../server/gateway/crowd.ts";
import { EntityStream } from "../../../server/gateway/entity_stream.ts";
import { seeded } from "../../support/core.ts";

const RANGE = 128;

/** The first of the players looks on, through the real client's entities. `loses` says whether an offer is lost. */
function watch(players, loses) {
  const crowd = new Crowd(), entities = new Entities(() => undefined), sent = [];
  const queue = (given) => {
    const [message] = decodeFrame(serverMessage, given.bytes ?? encodeFrame(serverMessage, [given]));
    if (message.type === "appeared") entities.add(message);
    if (message.type === "holding") entities.dress(message);
    if (message.type === "vanished") entities.remove(message.id);
    if (message.type === "poses") entities.move(message, true), sent.push(...message.poses.map(({ id }) => id));
  };
  const offer = (message) => (loses?.() || queue(message), !loses);
  const stream = new EntityStream({ queue, offer }, { provide() {} });
  const tick = () => {
    const news = players.map(({ session, world = 0, x, y, z, yaw = 0, held = EMPTY_HAND }) => (
      { session, world, body: { carrier: 0, x, y, z, stance: 1 }, position: { x, y, z }, yaw, pitch: -0.5, held }
    ));
    crowd.update(news, (session) => `p${session}`, []);
    entities.startTick(crowd.round);
    stream.update(crowd, news[0], RANGE, crowd.round, chunkAt(players[0]));
  };
  return { entities, sent, tick };
}

for (const middle of [0, -999_999_000]) {
  Deno.test(`once all stand still, a client has just those in range, where they are, around ${middle}`, () => {
    const random = seeded(5), anywhere = () => middle + (random() - 0.5) * 200;
    const newcomer = (session) => ({ session, x: anywhere(), y: anywhere(), z: anywhere(), world: +(random() < 0.1) });
    const players = Array.from({ length: 300 }, (_, i) => newcomer(i + 1));
    const { entities, tick } = watch(players, () => random() < 0.3);
    let last = players.length, most = 0;
    for (let round = 0; round < 12; round++) {
      for (let i = random.int(1, 9); i > 0; i--, tick()) {
        for (const player of players.filter(() => random() < 0.9)) {
          Object.assign(player, { x: player.x + random() * 2 - 1, z: player.z + random() * 2 - 1, yaw: random() * 3 });
        }
        if (random() < 0.2) players[random.int(1, 299)] = newcomer(++last);
        if (random() < 0.1) Object.assign(players[0], newcomer(1));
        random.pick(players).held = { ...EMPTY_HAND, state: random.int(1, 9) };
      }
      for (let i = 0; i < 8; i++) tick();
      const [own] = players, seen = new Map(entities.latest.map((entity) => [entity.id, entity]));
      const near = players.slice(1).filter((other) => other.world === own.world)
        .filter((other) => distanceSquared(other, own) <= RANGE ** 2);
      assertEquals([...seen.keys()].sort(), near.map(({ session }) => session).sort());
      for (const { session, held = EMPTY_HAND, ...truth } of near) {
        const entity = seen.get(session);
        assertEquals([entity.name, entity.held, entity.stance], [`p${session}`, held, 1]);
        assert(["x", "y", "z", "yaw"].every((field) => Math.abs(entity[field] - (truth[field] ?? 0)) <= 1 / 256));
        assert(Math.abs(entity.pitch + 0.5) < 1e-4);
      }
      most = Math.max(most, near.length);
    }
    assert(most > 100);
  });
}

Deno.test("in a crowd the nearest are sent in every tick and the rest in every second, and all are seen to glide", () => {
  const players = Array.from({ length: 150 }, (_, i) => ({ session: i + 1, x: 0, y: 0, z: i / 2 }));
  const { entities, sent, tick } = watch(players), path = [];
  for (let i = 0; i < 100; i++) {
    if (i === 60) sent.length = path.length = 0;
    for (const player of players) player.x += 0.25;
    tick();
    for (let frame = 0; frame < 3; frame++) {
      entities.advance(1 / 60);
      path.push(entities.shown.find(({ id }) => id === 150).x);
    }
  }
  const timesOf = ({ session }) => sent.filter((id) => id === session).length;
  assertEquals(new Set(players.slice(1, 16).map(timesOf)), new Set([40]));
  assertEquals(new Set(players.slice(40).map(timesOf)), new Set([20]));
  assert(path.slice(1).every((x, i) => Math.abs(x - path[i] - 0.25 / 3) < 0.005));
});
