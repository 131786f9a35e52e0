// The `poses` message, written by hand, because a crowd of 200 takes 40,000 poses a tick. Each is rounded once, and then
// only counted from each viewer's origin. After the protocol's own header, a pose is:
//
//   u32 id   u32 carrier   i16 x   i16 y   i16 z   i16 yaw   i16 pitch   u8 stance
//   0        4             8       10      12      14        16          18
import type { Motion } from "../../common/core/carriers.ts";
import { channelOf } from "../../common/net/channels.ts";
import { ANGLE_UNIT, MAX_POSES_PER_MESSAGE, OFFSET_UNIT } from "../../common/net/protocol.ts";
import { CHUNK_SIZE, type Vec3 } from "../../common/voxel/coordinates.ts";
import { encode, Encoded } from "./encoded.ts";

const POSE_BYTES = 19;
/** Its type, the tick, the origin, and the count. */
const HEADER = encode({ type: "poses", tick: 0, origin: { x: 0, y: 0, z: 0 }, poses: [] }).bytes;
const CHANNEL = channelOf("poses").name;
const UNITS_PER_CHUNK = CHUNK_SIZE / OFFSET_UNIT;

/** In the protocol's units. Positions wrap around at 2³¹, which does not show in a difference. */
export class PackedPose {
  readonly id: number;
  carrier = 0;
  x = 0;
  y = 0;
  z = 0;
  yaw = 0;
  pitch = 0;
  stance = 0;

  constructor(id: number) {
    this.id = id | 0;
  }

  /** Returns whether it differs from what it was. */
  set(body: Motion, radiansOfYaw: number, radiansOfPitch: number): boolean {
    const x = unitsOf(body.x, OFFSET_UNIT), y = unitsOf(body.y, OFFSET_UNIT), z = unitsOf(body.z, OFFSET_UNIT);
    const yaw = unitsOf(radiansOfYaw, ANGLE_UNIT), pitch = unitsOf(radiansOfPitch, ANGLE_UNIT);
    const differs = x !== this.x || y !== this.y || z !== this.z || yaw !== this.yaw || pitch !== this.pitch ||
      body.stance !== this.stance || body.carrier !== this.carrier;
    this.carrier = body.carrier;
    this.x = x;
    this.y = y;
    this.z = z;
    this.yaw = yaw;
    this.pitch = pitch;
    this.stance = body.stance;
    return differs;
  }
}

function unitsOf(value: number, unit: number): number {
  return Math.round(value / unit) | 0;
}

/** One message at a time, in a buffer that is used again and again. */
export class PoseBatch {
  count = 0;
  readonly #bytes = new Uint8Array(HEADER.length + MAX_POSES_PER_MESSAGE * POSE_BYTES);
  readonly #view = new DataView(this.#bytes.buffer);
  /** By the number of poses. */
  readonly #messages = Array.from(
    { length: MAX_POSES_PER_MESSAGE + 1 },
    (_, count) => new Encoded(CHANNEL, this.#bytes.subarray(0, HEADER.length + count * POSE_BYTES)),
  );
  #x = 0;
  #y = 0;
  #z = 0;

  /** For all the messages until the next call. */
  start(tick: number, { x, y, z }: Vec3): void {
    const view = this.#view;
    this.count = 0;
    this.#x = Math.imul(x, UNITS_PER_CHUNK);
    this.#y = Math.imul(y, UNITS_PER_CHUNK);
    this.#z = Math.imul(z, UNITS_PER_CHUNK);
    view.setUint8(0, HEADER[0]);
    view.setUint32(1, tick, true);
    view.setInt32(5, x, true);
    view.setInt32(9, y, true);
    view.setInt32(13, z, true);
  }

  /** Returns how many it then has. */
  add(pose: PackedPose): number {
    const view = this.#view, at = HEADER.length + this.count * POSE_BYTES, isCarried = pose.carrier !== 0;
    view.setInt32(at, pose.id, true);
    view.setUint32(at + 4, pose.carrier, true);
    view.setInt16(at + 8, isCarried ? pose.x : pose.x - this.#x, true);
    view.setInt16(at + 10, isCarried ? pose.y : pose.y - this.#y, true);
    view.setInt16(at + 12, isCarried ? pose.z : pose.z - this.#z, true);
    view.setInt16(at + 14, pose.yaw, true);
    view.setInt16(at + 16, pose.pitch, true);
    view.setUint8(at + 18, pose.stance);
    return ++this.count;
  }

  /** The message is good until the next `add`. */
  take(): Encoded {
    const { count } = this;
    this.#bytes[HEADER.length - 1] = count;
    this.count = 0;
    return this.#messages[count];
  }
}
