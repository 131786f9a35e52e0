import * as v from "valibot";
import { restingBody, Stance } from "../../../common/core/body.ts";
import { nameKey } from "../../../common/net/names.ts";
import { AIR } from "../../../common/voxel/blocks.ts";
import { distanceSquared, isInWorld, type Vec3 } from "../../../common/voxel/coordinates.ts";
import type { Player } from "../../modding/api/mod.ts";
import { Avatar, type SavedPose } from "./avatar.ts";
import type { HostAccess } from "../frames.ts";
import { checkPoint } from "../options.ts";
import type { Outbox } from "../outbox.ts";
import { unknownName } from "../suggest.ts";
import type { World } from "../world/world.ts";

/** Places around the spawn, tried in order, so that newcomers do not stand inside each other. */
const SPAWN_OFFSETS = [[0, 0], [2, 0], [-2, 0], [0, 2], [0, -2], [2, 2], [-2, -2], [2, -2], [-2, 2]];
const HIGHEST_SPAWN_CLIMB = 256;

const savedPose = v.pipe(
  v.string(),
  v.parseJson(),
  v.object({ x: v.number(), y: v.number(), z: v.number(), yaw: v.number(), pitch: v.number(), isFlying: v.boolean() }),
  v.check((pose) => isInWorld(pose)),
);

/** Who is in the world, and where everyone who has ever been there stands. */
export class Players {
  readonly #avatars = new Map<number, Avatar>();
  /** The poses that this tick saves. They are newer than the store's. */
  readonly #unsaved = new Map<string, string>();
  readonly #lastSaved = new WeakMap<Avatar, string>();
  readonly #world: World;
  readonly #host: HostAccess;
  readonly #outbox: Outbox;

  constructor(world: World, host: HostAccess, outbox: Outbox) {
    this.#world = world;
    this.#host = host;
    this.#outbox = outbox;
  }

  get avatars(): Avatar[] {
    return [...this.#avatars.values()];
  }

  get(session: number): Avatar | undefined {
    return this.#avatars.get(session);
  }

  add(session: number, name: string, isAdmin: boolean): Avatar {
    const player: Player = Object.freeze({
      name,
      isAdmin,
      get position(): Vec3 {
        const { x, y, z } = avatar.body;
        return { x, y, z };
      },
      teleport: (x: number, y: number, z: number) => this.teleport(name, checkPoint(x, y, z)),
      tell: (text: string) => this.#outbox.chat("notice", text, session),
    });
    const avatar: Avatar = new Avatar(session, player, this.#read(name) ?? this.#firstPose());
    this.#avatars.set(session, avatar);
    this.save(avatar);
    return avatar;
  }

  remove(avatar: Avatar): void {
    this.save(avatar);
    this.#avatars.delete(avatar.session);
  }

  /** Works for a player who is away, too. */
  poseOf(name: string): SavedPose {
    const pose = this.#named(name)?.pose ?? this.#read(name);
    if (!pose) throw unknownName("player", name, this.avatars.map(({ player }) => player.name));
    return pose;
  }

  /** Works for a player who is away, too. */
  teleport(name: string, to: Vec3): void {
    const avatar = this.#named(name);
    if (!avatar) return void this.#unsaved.set(nameKey(name), JSON.stringify({ ...this.poseOf(name), ...to }));
    avatar.body = restingBody(to, avatar.body.stance & Stance.flying);
    this.save(avatar);
  }

  /** Saves the pose with this tick, if it has changed. */
  save(avatar: Avatar): void {
    const value = JSON.stringify(avatar.pose);
    if (this.#lastSaved.get(avatar) === value) return;
    this.#lastSaved.set(avatar, value);
    this.#unsaved.set(nameKey(avatar.player.name), value);
  }

  finishTick(): void {
    for (const [key, value] of this.#unsaved) this.#outbox.save.players.push({ key, value });
    this.#unsaved.clear();
    this.#outbox.news.players = this.avatars.map(({ session, step, body, yaw, pitch }) => ({
      session,
      step,
      body,
      yaw,
      pitch,
    }));
  }

  #named(name: string): Avatar | undefined {
    const key = nameKey(name);
    return this.avatars.find(({ player }) => nameKey(player.name) === key);
  }

  #read(name: string): SavedPose | undefined {
    const key = nameKey(name), text = this.#unsaved.get(key) ?? this.#host.readPlayer(key);
    if (text === undefined) return undefined;
    const pose = v.safeParse(savedPose, text);
    if (pose.success) return pose.output;
    this.#host.log("warn", `The saved position of ${name} is damaged, so they start at the spawn. It was: ${text}`);
  }

  #firstPose(): SavedPose {
    const { spawn, terrain, blocks } = this.#world;
    const stateAt = ({ x, y, z }: Vec3, up: number): number =>
      terrain.get({ x: Math.floor(x), y: Math.floor(y) + up, z: Math.floor(z) });
    const hasRoom = (feet: Vec3): boolean => !blocks.table.isSolid(stateAt(feet, 0)) && stateAt(feet, 1) === AIR;
    const isFree = (feet: Vec3): boolean => this.avatars.every(({ body }) => distanceSquared(body, feet) > 2);

    const beside = SPAWN_OFFSETS.flatMap(([dx, dz]) =>
      [0, 1, -1].map((dy) => ({ x: spawn.x + dx, y: spawn.y + dy, z: spawn.z + dz }))
    );
    // If someone has built over the spawn, the way out is up.
    const above = Array.from({ length: HIGHEST_SPAWN_CLIMB }, (_, dy) => ({ ...spawn, y: spawn.y + dy }));
    const feet = beside.find((feet) => isFree(feet) && hasRoom(feet) && blocks.table.isSolid(stateAt(feet, -1))) ??
      above.find(hasRoom) ?? spawn;
    return { x: feet.x, y: feet.y, z: feet.z, yaw: spawn.yaw, pitch: 0, isFlying: false };
  }
}
