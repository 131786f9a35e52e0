// A bot that is cheap enough to run by the hundred beside the server. It speaks the whole protocol, but keeps no terrain
// and predicts nothing: it steers by the bodies that the server sends.
import { ByteReader } from "../../../common/binary/byte_reader.ts";
import { Button } from "../../../common/core/body.ts";
import { encodeFrame } from "../../../common/net/codec.ts";
import { clientMessage, PROTOCOL_VERSION, serverMessage } from "../../../common/net/protocol.ts";

const TICKS_PER_EDIT = 40, STEPS_PER_TICK = 3, MOST_UNCONFIRMED = 120;
const NO_POSES = { type: "poses", tick: 0, origin: { x: 0, y: 0, z: 0 }, poses: [] };
const POSES_HEADER = encodeFrame(serverMessage, [NO_POSES]);
const POSE_BYTES = encodeFrame(serverMessage, [{ ...NO_POSES, poses: [{}] }]).length - POSES_HEADER.length;

export function emptyTally() {
  return { bytes: 0, terrainBytes: 0, blocksWalked: 0, accepted: 0, refused: 0, ackTimes: [] };
}

export class Walker {
  /** It turns back at `leash` blocks from here. Without a home, it stands still. */
  home;
  body;
  chunks = 0;
  isEditing = false;
  /** Why it has been sent away. */
  failure;
  #socket;
  #swarm;
  #random;
  #edits = new Map();
  #brick = 0;
  #yaw;
  #ticks;
  #step = 0;
  #confirmed = 0;
  #serial = 0;
  #stuckTicks = 0;

  /** It counts into `swarm.tally`. */
  constructor(url, name, viewRadius, swarm, random) {
    const hello = { version: PROTOCOL_VERSION, name, token: name.padEnd(16, "-"), viewRadius };
    this.name = name;
    this.#swarm = swarm;
    this.#random = random;
    this.#yaw = random() * 2 * Math.PI;
    this.#ticks = Math.floor(random() * TICKS_PER_EDIT);
    this.#socket = Object.assign(new WebSocket(`${url.replace("http", "ws")}socket`), {
      binaryType: "arraybuffer",
      onopen: () => this.#say({ type: "hello", ...hello, password: "", adminCode: "", invite: "" }),
      onmessage: ({ data }) => this.#hear(new Uint8Array(data)),
      onclose: () => this.failure ??= "The socket closed.",
    });
  }

  /** How long each unanswered edit has waited. */
  get waits() {
    return [...this.#edits.values()].map(({ at }) => performance.now() - at);
  }

  /** Call it 20 times a second. */
  tick() {
    if (!this.body || this.#step - this.#confirmed >= MOST_UNCONFIRMED) return;
    const buttons = this.home ? this.#steer() : 0;
    const step = { buttons, forward: this.home ? 1 : 0, right: 0, yaw: this.#yaw, pitch: 0, moment: 0 };
    this.#say({ type: "inputs", first: this.#step + 1, steps: Array(STEPS_PER_TICK).fill(step) });
    this.#step += STEPS_PER_TICK;
    if (++this.#ticks % TICKS_PER_EDIT !== 0 || !this.isEditing) return;
    const { x, y, z } = this.body, near = (value, least, span) => Math.floor(value + least + this.#random() * span);
    this.#edit({ x: near(x, -3, 6), y: near(y, 3, 5), z: near(z, -3, 6) }, this.#brick);
  }

  close() {
    this.#socket.close();
  }

  /** It jumps at what is in its way, and then tries another direction. Returns the buttons. */
  #steer() {
    const { x, z, vx, vz } = this.body, home = this.home;
    this.#stuckTicks = Math.hypot(vx, vz) < 1.5 ? this.#stuckTicks + 1 : 0;
    if (this.#stuckTicks % 10 === 9) this.#yaw = this.#random() * 2 * Math.PI;
    else if (this.#ticks % 20 === 0 && Math.hypot(x - home.x, z - home.z) > home.leash) {
      this.#yaw = Math.atan2(x - home.x, z - home.z) + this.#random() - 0.5;
    } else this.#yaw += (this.#random() - 0.5) / 10;
    return this.#stuckTicks > 2 ? Button.jump : 0;
  }

  #edit(block, state) {
    this.#edits.set(++this.#serial, { block, at: performance.now() });
    this.#say({ type: "edit", serial: this.#serial, grid: 0, ...block, state });
  }

  /** Where a block is in the way, it digs that instead, so that each turn changes the world. */
  #settle({ serial, refusal }) {
    const { block, at } = this.#edits.get(serial), { tally } = this.#swarm;
    this.#edits.delete(serial);
    tally.ackTimes.push(performance.now() - at);
    if (refusal.includes("a block there")) this.#edit(block, 0);
    else tally[refusal ? "refused" : "accepted"]++;
  }

  #say(message) {
    if (this.#socket.readyState === WebSocket.OPEN) this.#socket.send(encodeFrame(clientMessage, [message]));
  }

  #hear(frame) {
    const reader = new ByteReader(frame, "little"), { tally } = this.#swarm;
    let bytes = 0;
    tally.bytes += frame.length;
    while (reader.remaining > 0) {
      const start = reader.offset;
      if (frame[start] === POSES_HEADER[0]) {
        reader.skip(POSES_HEADER.length + frame[start + POSES_HEADER.length - 1] * POSE_BYTES);
        continue;
      }
      const message = serverMessage.read(reader);
      if (message.type !== "chunk") this.#apply(message);
      else {
        this.chunks++;
        bytes += message.data.length;
        tally.terrainBytes += reader.offset - start;
      }
    }
    if (bytes > 0) this.#say({ type: "received", bytes });
  }

  #apply(message) {
    switch (message.type) {
      case "body": {
        const { body, step } = message, { x, z } = this.body ?? body;
        this.#swarm.tally.blocksWalked += Math.hypot(body.x - x, body.z - z);
        this.body = body;
        return void (this.#confirmed = step);
      }
      case "content":
        return void (this.#brick = message.blocks.find(({ id }) => id === "base:brick").state);
      case "settled":
        return this.#settle(message);
      case "ping":
        return this.#say({ type: "pong" });
      case "refused":
        return void (this.failure = message.reason);
    }
  }
}
