import * as v from "valibot";
import { restingBody, Stance } from "../../../common/core/body.ts";
import { nameKey } from "../../../common/net/names.ts";
import { HOTBAR_SLOTS, NO_CONTAINER } from "../../../common/net/protocol.ts";
import { AIR } from "../../../common/voxel/blocks.ts";
import { distanceSquared, isInWorld, type Vec3 } from "../../../common/voxel/coordinates.ts";
import { Avatar, type SavedPose } from "./avatar.ts";
import type { HostAccess, PresentPlayer } from "../frames.ts";
import type { Game } from "../game.ts";
import type { Holder } from "../objects/thing.ts";
import { containerView, lookOf } from "../objects/views.ts";
import type { Outbox } from "../outbox.ts";
import { unknownName } from "../suggest.ts";
import { createPlayerApi } from "./player_api.ts";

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
  readonly #game: () => Game;
  readonly #host: HostAccess;
  readonly #outbox: Outbox;

  constructor(game: () => Game, host: HostAccess, outbox: Outbox) {
    this.#game = game;
    this.#host = host;
    this.#outbox = outbox;
  }

  get avatars(): Avatar[] {
    return [...this.#avatars.values()];
  }

  get(session: number): Avatar | undefined {
    return this.#avatars.get(session);
  }

  named(name: string): Avatar | undefined {
    const key = nameKey(name);
    return this.avatars.find((avatar) => nameKey(avatar.name) === key);
  }

  add(arrival: PresentPlayer): Avatar {
    const pose = this.#read(arrival.name) ?? this.#firstPose(),
      inventory = this.#game().things.ofPlayer(nameKey(arrival.name));
    const avatar = new Avatar(arrival, pose, inventory, (avatar) => createPlayerApi(avatar, this.#game, this.#outbox));
    this.#avatars.set(arrival.session, avatar);
    this.save(avatar);
    return avatar;
  }

  /** Gives a player who carries nothing some blocks to build with. */
  equip({ inventory }: Avatar): void {
    const { things, world } = this.#game();
    if (inventory.things.size > 0) return;
    for (const block of world.blocks.starters.slice(0, HOTBAR_SLOTS)) things.putIn(things.create({ block }), inventory);
  }

  /** The contents of the container that a player has open. It closes once they neither carry nor reach it. */
  openedBy(avatar: Avatar): Holder | undefined {
    const { things, hits } = this.#game(),
      outermost = avatar.opened && (avatar.opened.containers.at(-1) ?? avatar.opened);
    if (!outermost || (outermost.holder !== avatar.inventory && !hits.isInReach(avatar.body, outermost))) {
      avatar.opened = undefined;
    }
    return avatar.opened && things.inside(avatar.opened);
  }

  remove(avatar: Avatar): void {
    this.save(avatar);
    this.#avatars.delete(avatar.session);
  }

  /** Works for a player who is away, too. */
  poseOf(name: string): SavedPose {
    const pose = this.named(name)?.pose ?? this.#read(name);
    if (!pose) throw unknownName("player", name, this.avatars.map(({ name }) => name));
    return pose;
  }

  /** Works for a player who is away, too. */
  teleport(name: string, to: Vec3): void {
    const avatar = this.named(name);
    if (!avatar) return void this.#unsaved.set(nameKey(name), JSON.stringify({ ...this.poseOf(name), ...to }));
    avatar.body = restingBody(to, avatar.body.stance & Stance.flying);
    this.save(avatar);
  }

  /** Saves the pose with this tick, if it has changed. */
  save(avatar: Avatar): void {
    const value = JSON.stringify(avatar.pose);
    if (this.#lastSaved.get(avatar) === value) return;
    this.#lastSaved.set(avatar, value);
    this.#unsaved.set(nameKey(avatar.name), value);
  }

  finishTick(): void {
    for (const [key, value] of this.#unsaved) this.#outbox.save.players.push({ key, value });
    this.#unsaved.clear();
    for (const avatar of this.#avatars.values()) this.#report(avatar);
  }

  #report(avatar: Avatar): void {
    const { session, step, body, yaw, pitch, movement, selected, inventory, told } = avatar;
    const { things, handles, permissions, world: { blocks } } = this.#game(), opened = this.openedBy(avatar);
    const held = lookOf(inventory.at(selected), blocks), shown = opened ? `${opened.key} ${opened.revision}` : "";
    this.#outbox.news.players.push({ session, step, body, yaw, pitch, movement, selected, held });
    if (told.inventory !== inventory.revision) {
      this.#outbox.reply(session, {
        type: "inventory",
        ...containerView(inventory, "", things.sizeOf(inventory), blocks),
      });
    }
    if (told.opened !== shown) {
      const view = opened && containerView(opened, handles.of(avatar.opened!).label, things.sizeOf(opened), blocks);
      this.#outbox.reply(session, { type: "container", ...view ?? NO_CONTAINER });
    }
    if (told.permissions !== permissions.revision) {
      const names = permissions.names.filter((name) => permissions.allows(avatar, name));
      this.#outbox.reply(session, { type: "permissions", names });
    }
    if (!told.hasOutlines) this.#outbox.reply(session, { type: "outlines", outlines: [...avatar.outlines.values()] });
    avatar.told = {
      inventory: inventory.revision,
      opened: shown,
      permissions: permissions.revision,
      hasOutlines: true,
    };
  }

  #read(name: string): SavedPose | undefined {
    const key = nameKey(name), text = this.#unsaved.get(key) ?? this.#host.readPlayer(key);
    if (text === undefined) return undefined;
    const pose = v.safeParse(savedPose, text);
    if (pose.success) return pose.output;
    this.#host.log("warn", `The saved position of ${name} is damaged, so they start at the spawn. It was: ${text}`);
  }

  #firstPose(): SavedPose {
    const { spawn, terrain, blocks } = this.#game().world;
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
