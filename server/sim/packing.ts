// What every player adds to every tick crosses the pipe packed: their steps one way, and their bodies the other. As
// objects, V8's serialization and the schemas would take longer over them than the game does.
import { decodeFrame, encodeFrame, list, number, record } from "../../common/net/codec.ts";
import { HOTBAR_SLOTS, input } from "../../common/net/protocol.ts";
import type { PackedPlayers, PlayerNews, TickFrame, WorldEvent } from "./frames.ts";

type Inputs = Extract<WorldEvent, { type: "inputs" }>;

/** In `events`, null stands for the next of `inputs`. */
export type PackedEvents = { events: (WorldEvent | null)[]; inputs: Uint8Array };
export type PackedTick = Omit<TickFrame, "events"> & PackedEvents;
/** What seldom changes of a player. */
export type Lasting = Pick<PlayerNews, "held" | "movement">;

const inputsCodec = record({ session: number("u32"), first: number("f64"), steps: list(input, 0xffff) });

export function packEvents(all: WorldEvent[]): PackedEvents {
  const inputs: Inputs[] = [];
  const events = all.map((event) => event.type === "inputs" ? (inputs.push(event), null) : event);
  return { events, inputs: encodeFrame(inputsCodec, inputs) };
}

export function unpackEvents({ events, inputs }: PackedEvents): WorldEvent[] {
  const rows = decodeFrame(inputsCodec, inputs);
  let next = 0;
  return events.map((event) => {
    if (event) return event;
    const { session, first, steps } = rows[next++];
    return { type: "inputs", session, first, steps };
  });
}

export function packTick(frame: TickFrame): PackedTick {
  return { ...frame, ...packEvents(frame.events) };
}

export function unpackTick({ events, inputs, ...frame }: PackedTick): TickFrame {
  return { ...frame, events: unpackEvents({ events, inputs }) };
}

/** A player's row. The whole numbers come first. */
const SESSION = 0, STEP = 1, WORLD = 2, CARRIER = 3, STANCE = 4, SELECTED = 5;
const BODY = 6, VELOCITY = 9, POSITION = 12, YAW = 15, PITCH = 16, FIELDS = 17;
const LARGEST = [2 ** 32 - 1, 2 ** 32 - 1, 2 ** 32 - 1, 2 ** 32 - 1, 255, HOTBAR_SLOTS - 1];

export function packRows(players: PlayerNews[]): Float64Array<ArrayBuffer> {
  const rows = new Float64Array(players.length * FIELDS);
  players.forEach(({ session, step, world, body, position, yaw, pitch, selected }, row) => {
    const at = row * FIELDS;
    rows[at + SESSION] = session;
    rows[at + STEP] = step;
    rows[at + WORLD] = world;
    rows[at + CARRIER] = body.carrier;
    rows[at + STANCE] = body.stance;
    rows[at + SELECTED] = selected;
    putThree(rows, at + BODY, body.x, body.y, body.z);
    putThree(rows, at + VELOCITY, body.vx, body.vy, body.vz);
    putThree(rows, at + POSITION, position.x, position.y, position.z);
    rows[at + YAW] = yaw;
    rows[at + PITCH] = pitch;
  });
  return rows;
}

/** Throws unless every number is of its kind. */
export function unpackRows(rows: Float64Array, lastingOf: (session: number) => Lasting | undefined): PlayerNews[] {
  const players: PlayerNews[] = [];
  for (let at = 0; at < rows.length; at += FIELDS) {
    checkRow(rows, at);
    const session = rows[at + SESSION] >>> 0, lasting = lastingOf(session);
    if (!lasting) throw new Error(`the simulation has not said what player ${session} holds`);
    players.push({
      session,
      step: rows[at + STEP] >>> 0,
      body: {
        carrier: rows[at + CARRIER] >>> 0,
        x: rows[at + BODY],
        y: rows[at + BODY + 1],
        z: rows[at + BODY + 2],
        vx: rows[at + VELOCITY],
        vy: rows[at + VELOCITY + 1],
        vz: rows[at + VELOCITY + 2],
        stance: rows[at + STANCE] | 0,
      },
      world: rows[at + WORLD] >>> 0,
      position: { x: rows[at + POSITION], y: rows[at + POSITION + 1], z: rows[at + POSITION + 2] },
      yaw: rows[at + YAW],
      pitch: rows[at + PITCH],
      movement: lasting.movement,
      selected: rows[at + SELECTED] | 0,
      held: lasting.held,
    });
  }
  return players;
}

/** Either end of the pipe. It remembers the last tick, since what is held and how one moves are sent as they change. */
export class PlayerPacker {
  #last = new Map<number, PlayerNews>();

  pack(players: PlayerNews[]): PackedPlayers {
    const changes: PackedPlayers["changes"] = [];
    for (const { session, held, movement } of players) {
      const last = this.#last.get(session);
      if (last?.held !== held || last.movement !== movement) changes.push({ session, held, movement });
    }
    this.#remember(players);
    return { rows: packRows(players), changes };
  }

  unpack({ rows, changes }: PackedPlayers): PlayerNews[] {
    const changed = new Map(changes.map((change) => [change.session, change]));
    const players = unpackRows(rows, (session) => changed.get(session) ?? this.#last.get(session));
    this.#remember(players);
    return players;
  }

  #remember(players: PlayerNews[]): void {
    this.#last = new Map();
    for (const player of players) this.#last.set(player.session, player);
  }
}

function putThree(rows: Float64Array, at: number, x: number, y: number, z: number): void {
  rows[at] = x;
  rows[at + 1] = y;
  rows[at + 2] = z;
}

function checkRow(rows: Float64Array, at: number): void {
  for (let field = 0; field < FIELDS; field++) {
    const value = rows[at + field];
    if (field < LARGEST.length ? value >>> 0 === value && value <= LARGEST[field] : Number.isFinite(value)) continue;
    throw new Error(`the simulation sent ${value} as number ${field} of a player`);
  }
}
