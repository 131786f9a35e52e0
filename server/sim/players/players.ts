import * as v from "valibot";
import { restingBody, Stance } from "../../../common/core/body.ts";
import { nameKey } from "../../../common/net/names.ts";
import { HOTBAR_SLOTS, TICKS_PER_SECOND } from "../../../common/net/protocol.ts";
import { AIR } from "../../../common/voxel/blocks.ts";
import { distanceSquared, type Vec3 } from "../../../common/voxel/coordinates.ts";
import type { HostAccess, PresentPlayer } from "../frames.ts";
import type { Game, Registries } from "../game.ts";
import { Walker } from "../grids/walker.ts";
import type { Holder } from "../objects/thing.ts";
import type { Outbox } from "../outbox.ts";
import { unknownName } from "../suggest.ts";
import type { World } from "../world/world.ts";
import { Avatar } from "./avatar.ts";
import { createPlayerApi } from "./player_api.ts";
import { report } from "./reports.ts";
import { type SavedPose, savedPoseSchema } from "./saved_pose.ts";

/** Places around the spawn, tried in order, so that newcomers do not stand inside each other. */
const SPAWN_OFFSETS = [[0, 0], [2, 0], [-2, 0], [0, 2], [0, -2], [2, 2], [-2, -2], [2, -2], [-2, 2]];
const HIGHEST_SPAWN_CLIMB = 256;
/** The poses of more players than this are saved over several ticks. */
const POSES_PER_TICK = 32;
const FORESIGHT_TICKS = 8;

/** Who is on the server, and where everyone who has ever been there stands. */
export class Players {
  readonly #avatars = new Map<number, Avatar>();
  /** The poses that this tick saves. They are newer than the store's. */
  readonly #unsaved = new Map<string, string>();
  readonly #lastSaved = new WeakMap<Avatar, string>();
  /** Those whose poses are yet to be saved in this second. */
  #due: Avatar[] = [];
  #all?: readonly Avatar[];
  readonly #game: () => Game;
  readonly #registries: Registries;
  readonly #host: HostAccess;
  readonly #outbox: Outbox;

  constructor(game: () => Game, registries: Registries, host: HostAccess, outbox: Outbox) {
    this.#game = game;
    this.#registries = registries;
    this.#host = host;
    this.#outbox = outbox;
  }

  get avatars(): readonly Avatar[] {
    return this.#all ??= [...this.#avatars.values()];
  }

  in(world: World): Avatar[] {
    return this.avatars.filter((avatar) => avatar.world === world);
  }

  get(session: number): Avatar | undefined {
    return this.#avatars.get(session);
  }

  named(name: string): Avatar | undefined {
    const key = nameKey(name);
    return this.avatars.find((avatar) => avatar.key === key);
  }

  add(arrival: PresentPlayer): Avatar {
    const { things, worlds } = this.#game(), [first] = worlds.all;
    const pose = this.#read(arrival.name) ??
      { ...this.#placeAtSpawn(first), yaw: first.record.spawn.yaw, pitch: 0, isFlying: false, world: first.id };
    const parts = { inventory: things.ofPlayer(nameKey(arrival.name)), walker: this.#walkerOf(pose, arrival.last) };
    const avatar = new Avatar(
      arrival,
      pose,
      parts,
      (avatar) => createPlayerApi(avatar, this.#game, this.#registries, this.#outbox),
    );
    this.#avatars.set(arrival.session, avatar);
    this.#all = undefined;
    this.save(avatar);
    return avatar;
  }

  /** Lets mods greet a player. One who carries nothing gets some blocks to build with, if they stay creative. */
  welcome(avatar: Avatar, isResuming: boolean): void {
    const { things } = this.#game(), { blocks, events } = this.#registries, { inventory, player } = avatar;
    const starters = blocks.starters.slice(0, inventory.things.size > 0 ? 0 : HOTBAR_SLOTS).map((block) =>
      things.create({ block })
    );
    for (const thing of starters) things.putIn(thing, inventory);
    events.emit("playerJoined", { player, isResuming });
    if (!avatar.rules.isCreative) starters.forEach((thing) => things.setCount(thing, thing.record.count - 1));
  }

  /** The contents of the container that a player has open. It closes once they neither carry nor reach it. */
  openedBy(avatar: Avatar): Holder | undefined {
    const { things, hits } = this.#game();
    if (avatar.opened && !hits.isAtHand(avatar, avatar.opened)) avatar.opened = undefined;
    return avatar.opened && things.inside(avatar.opened);
  }

  remove(avatar: Avatar): void {
    this.save(avatar);
    this.#avatars.delete(avatar.session);
    this.#all = undefined;
    this.#registries.tunings.drop(avatar.session);
  }

  /** As they spell it, as far as this shard knows. Throws if no shard has seen them. */
  spelling(name: string): string {
    const pose = this.named(name)?.pose ?? this.#read(name);
    if (!pose && this.#game().travel.placeOf(name)) return name;
    return (pose ?? this.poseOf(name)).name ?? name;
  }

  /** Works for a player who is away, too. */
  poseOf(name: string): SavedPose {
    const pose = this.named(name)?.pose ?? (this.#game().travel.demandHere(name), this.#read(name));
    if (!pose) throw unknownName("player", name, this.avatars.map(({ name }) => name));
    return pose;
  }

  /** Works for a player who is away, too. Without a place, it is where they last were in that world, or its spawn. */
  teleport(name: string, place: Vec3 | undefined, world?: World): void {
    const { apis, worlds } = this.#game(), { events, situations } = this.#registries;
    const avatar = this.named(name), pose = this.poseOf(name), from = worlds.get(pose.world), to = world ?? from;
    const { x, y, z } = place ?? (to === from ? pose : pose.elsewhere?.[to.id] ?? this.#placeAtSpawn(to));
    const elsewhere = pose.elsewhere ?? {};
    if (to !== from) elsewhere[from.id] = { x: pose.x, y: pose.y, z: pose.z };
    delete elsewhere[to.id];
    if (!avatar) {
      return void this.#unsaved.set(
        nameKey(name),
        JSON.stringify({ ...pose, x, y, z, world: to.id, ride: undefined, elsewhere }),
      );
    }
    avatar.walker.put(to, { x, y, z });
    this.save(avatar);
    if (to === from) return;
    situations.within(
      to.id,
      () =>
        events.emit("playerArrived", {
          player: avatar.player,
          get from(): ReturnType<typeof apis.world> {
            return apis.world(from.id);
          },
        }),
    );
  }

  /** Saves the pose with this tick, if it has changed. */
  save(avatar: Avatar): void {
    const value = JSON.stringify(avatar.pose);
    if (this.#lastSaved.get(avatar) === value) return;
    this.#lastSaved.set(avatar, value);
    this.#unsaved.set(avatar.key, value);
  }

  /** With this tick if `isUrgent`, and else within a second. In the order of their keys, few pages of the store change. */
  saveAll(isUrgent: boolean): void {
    for (const avatar of isUrgent ? this.avatars : []) this.save(avatar);
    this.#due = this.avatars.toSorted((a, b) => a.key < b.key ? -1 : 1);
  }

  finishTick(): void {
    const game = this.#game(), { news } = this.#outbox;
    const count = Math.max(POSES_PER_TICK, Math.ceil(this.#avatars.size / (TICKS_PER_SECOND - 1)));
    for (const avatar of this.#due.splice(0, count)) if (this.#avatars.has(avatar.session)) this.save(avatar);
    for (const [key, value] of this.#unsaved) this.#outbox.save.players.push({ key, value });
    this.#unsaved.clear();
    for (const avatar of this.#avatars.values()) {
      report(avatar, game, this.#registries, this.#outbox);
      if ((avatar.session + game.clock.tick) % FORESIGHT_TICKS === 0) news.ahead.push(...avatar.walker.chunksAhead());
    }
  }

  #read(name: string): SavedPose | undefined {
    const key = nameKey(name), text = this.#unsaved.get(key) ?? this.#host.readPlayer(key);
    if (text === undefined) return undefined;
    const pose = v.safeParse(savedPoseSchema, text);
    if (pose.success) return pose.output;
    this.#host.log("warn", `The saved position of ${name} is damaged, so they start at the spawn. It was: ${text}`);
  }

  /** One who left on a moving grid is on it again, wherever it has gone. */
  #walkerOf(pose: SavedPose, last: PresentPlayer["last"]): Walker {
    const { grids, worlds } = this.#game(), stance = pose.isFlying ? Stance.flying : 0, { ride } = pose;
    const motion = last?.body ?? { ...restingBody(ride ?? pose, stance), carrier: ride?.carrier ?? 0 };
    const isAdrift = motion.carrier !== 0 && !grids.find(motion.carrier);
    return new Walker(
      grids,
      worlds.get((last ?? pose).world),
      isAdrift ? { ...restingBody(pose, stance), carrier: 0 } : motion,
    );
  }

  #placeAtSpawn(world: World): Vec3 {
    const { terrain, record: { spawn } } = world, { table } = this.#registries.blocks;
    const stateAt = ({ x, y, z }: Vec3, up: number): number =>
      terrain.get({ x: Math.floor(x), y: Math.floor(y) + up, z: Math.floor(z) });
    const hasRoom = (feet: Vec3): boolean => !table.isSolid(stateAt(feet, 0)) && stateAt(feet, 1) === AIR;
    const near = this.in(world).filter(({ body }) => distanceSquared(body, spawn) < 36);
    const isFree = (feet: Vec3): boolean => near.every(({ body }) => distanceSquared(body, feet) > 2);

    const beside = SPAWN_OFFSETS.flatMap(([dx, dz]) =>
      [0, 1, -1].map((dy) => ({ x: spawn.x + dx, y: spawn.y + dy, z: spawn.z + dz }))
    );
    // If someone has built over the spawn, the way out is up.
    const above = Array.from({ length: HIGHEST_SPAWN_CLIMB }, (_, dy) => ({ ...spawn, y: spawn.y + dy }));
    const { x, y, z } = beside.find((feet) => isFree(feet) && hasRoom(feet) && table.isSolid(stateAt(feet, -1))) ??
      above.find(hasRoom) ?? spawn;
    return { x, y, z };
  }
}
