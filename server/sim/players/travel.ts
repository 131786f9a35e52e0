import { MAX_FILE_BYTES } from "../../../common/binary/inflate.ts";
import { nameKey } from "../../../common/net/names.ts";
import { decodeModel } from "../../../common/voxel/blueprint_file.ts";
import type { Model } from "../../../common/voxel/model.ts";
import { encodeModel, withEncoding } from "../../formats/write_model.ts";
import { type CommandContext, Refusal } from "../../modding/api/mod.ts";
import { Elsewhere } from "../commands/commands.ts";
import { type HostAccess, luggageKey, type ShardInfo } from "../frames.ts";
import type { Game, Registries } from "../game.ts";
import { decodeRecord, encodeRecord, type ThingRecord } from "../objects/saved_object.ts";
import type { Holder, Thing } from "../objects/thing.ts";
import type { Outbox } from "../outbox.ts";
import { unknownName } from "../suggest.ts";
import type { WorldRecord } from "../world/world.ts";
import { decodeLuggage, encodeLuggage, type Luggage } from "./luggage.ts";
import { clipboardKey } from "./placing.ts";

const MAX_SHARDS = 1024;
/** A larger one stays behind. */
const MOST_CLIPBOARD_BYTES = 8 * 2 ** 20;

/**
 * Takes players to worlds by name, also to those of a cluster's other shards. One commit takes all that they carry from
 * this shard, leaves it with the other as their luggage, and says that they are there. One of the other's unpacks it.
 */
export class Travel {
  readonly #shard?: string;
  readonly #game: () => Game;
  readonly #registries: Registries;
  readonly #host: HostAccess;
  readonly #outbox: Outbox;
  /** By the key of their name. */
  readonly #leaving = new Map<string, { shard: string; world: string }>();

  constructor(shard: string | undefined, game: () => Game, registries: Registries, host: HostAccess, outbox: Outbox) {
    this.#shard = shard;
    this.#game = game;
    this.#registries = registries;
    this.#host = host;
    this.#outbox = outbox;
  }

  get isInCluster(): boolean {
    return this.#shard !== undefined;
  }

  /** With those that this tick founds. Outside a cluster there are none. */
  get shards(): ShardInfo[] {
    const founded = this.#outbox.save.shards.map(({ name }) => ({ name, worlds: [name] }));
    return this.isInCluster ? [...this.#host.readShards(), ...founded] : [];
  }

  /** The worlds of other shards. One of this shard's hides any other of its name. */
  get foreignWorlds(): Map<string, ShardInfo> {
    const others = this.shards.filter(({ name }) => name !== this.#shard);
    const worlds = new Map([
      ...others.flatMap((shard) => shard.worlds.map((world) => [world, shard] as const)).reverse(),
      ...others.map((shard) => [shard.name, shard] as const),
    ]);
    for (const { record } of this.#game().worlds.all) worlds.delete(record.name);
    return worlds;
  }

  /** The shard that has a player, unless it is this one. */
  placeOf(name: string): string | undefined {
    const key = nameKey(name), gone = this.#outbox.save.departures.find((departure) => departure.key === key);
    const shard = this.isInCluster ? gone?.shard ?? this.#host.readWhereabouts(key) : undefined;
    return shard === this.#shard ? undefined : shard;
  }

  /** The shard that has a world, unless it is this one. Throws if there is no such world. */
  shardOf(world: string): string | undefined {
    const names = this.#game().worlds.all.map(({ record }) => record.name), name = String(world).toLowerCase();
    if (names.includes(name)) return undefined;
    const { foreignWorlds } = this, shard = foreignWorlds.get(name);
    if (!shard) throw unknownName("world", world, [...names, ...foreignWorlds.keys()]);
    return shard.name;
  }

  demandHere(name: string): void {
    const shard = this.placeOf(name);
    if (shard) throw new Elsewhere(shard, `${name} is in the world ${shard}, which runs apart from this one.`);
  }

  /** A server by itself must not take the name of a shard that only a cluster runs, either. */
  demandFree(world: string): void {
    const shards = this.isInCluster ? this.shards : this.#host.readShards();
    if (shards.some(({ worlds }) => worlds.includes(world))) throw new Refusal(`There is a world "${world}" already.`);
  }

  /** For a command that has changed what each shard keeps for itself. */
  remindOfOthers({ reply }: CommandContext): void {
    const others = this.shards.map(({ name }) => name).filter((name) => name !== this.#shard);
    if (others.length > 0) {
      reply(
        `That counts in ${this.#shard} alone. Do it there, or with "in WORLD" from the console, for: ${
          others.join(", ")
        }`,
      );
    }
  }

  /** A shard of its own starts with this one's settings and permissions. */
  found({ name, seed, generator }: Omit<WorldRecord, "id" | "spawn">): void {
    const { shards } = this, { permissions, settings } = this.#registries;
    if (shards.length >= MAX_SHARDS) throw new Refusal(`A cluster has at most ${MAX_SHARDS} shards.`);
    const own = Object.entries({ name, seed, generator }).map((
      [key, value],
    ): [string, string] => [key, JSON.stringify(value)]);
    this.#outbox.save.shards.push({
      name,
      properties: [...own, ["permissions", permissions.saved], ["settings", settings.saved]],
    });
  }

  /**
   * To where they last were in that world, or to its spawn. It works for a player who is away, too. For another shard,
   * they leave at the end of the tick.
   */
  send(name: string, world: string): void {
    const { players, worlds } = this.#game(), shard = this.shardOf(world), key = nameKey(name);
    if (!shard) return players.teleport(name, undefined, worlds.named(world));
    // One who was never let in here has only luggage. Of one who has neither that nor a pose, nothing is known.
    if (!players.named(name)) {
      this.demandHere(name);
      if (!this.unpack(key)) players.poseOf(name);
    }
    if (encodeLuggage(this.#pack(key, world)).length > MAX_FILE_BYTES) {
      throw new Refusal(`That is too much to carry there. Luggage packs to at most ${MAX_FILE_BYTES / 2 ** 20} MiB.`);
    }
    this.#leaving.set(key, { shard, world: world.toLowerCase() });
  }

  /** Call it once mods have had their turn. */
  advance(tick: number): void {
    const { blobs, players, playerValues, things, visits } = this.#game(), { save, news } = this.#outbox;
    for (const [key, { shard, world }] of this.#leaving) {
      const avatar = players.avatars.find((avatar) => avatar.key === key);
      if (avatar) visits.hear(avatar, { type: "leave", session: avatar.session }, tick);
      if (avatar) news.departed.push({ session: avatar.session, shard });
      const luggage = this.#pack(key, world);
      save.departures.push({ key, shard, luggage: encodeLuggage(luggage) });
      for (const thing of things.ofPlayer(key).things) things.destroy(thing);
      playerValues.of(key).replaceAll([]);
      if (luggage.clipboard) blobs.setModel(clipboardKey(key), undefined);
    }
    this.#leaving.clear();
  }

  /** Gives a player what waits for them, by the key of their name. Returns the world that they are bound for, if any. */
  unpack(key: string): string | undefined {
    const { blobs, playerValues, things } = this.#game(), luggage = this.#claim(key);
    if (!luggage) return undefined;
    const models = luggage.models.map((model) => this.#registries.models.receive(model)), made: Thing[] = [];
    for (const [i, { within, model }] of luggage.things.entries()) {
      const record = Object.assign(luggage.records[i], { model: model === undefined ? 0 : models[model] });
      made.push(things.receive(record, within === undefined ? things.ofPlayer(key) : things.inside(made[within])));
    }
    playerValues.of(key).replaceAll(luggage.values);
    if (luggage.model) blobs.setModel(clipboardKey(key), luggage.model);
    return luggage.world;
  }

  /** Takes it from the store, and reads all of it before anything is given out. */
  #claim(key: string): Luggage & { records: ThingRecord[]; model?: Model } | undefined {
    const { blobs } = this.#outbox.save, place = luggageKey(key);
    const data = blobs.some((blob) => blob.key === place) ? undefined : this.#host.readBlob(place);
    if (!data) return undefined;
    blobs.push({ key: place });
    try {
      const luggage = decodeLuggage(data), { clipboard } = luggage;
      const records = luggage.things.map(({ record }) => decodeRecord(record));
      return { ...luggage, records, model: clipboard && withEncoding(decodeModel(clipboard), clipboard) };
    } catch (error) {
      const aside = `${place}:${this.#game().clock.now}`;
      blobs.push({ key: aside, data });
      this.#host.log(
        "error",
        `The luggage of ${key} cannot be read, and is kept as "${aside}": ${(error as Error).message}.`,
      );
    }
  }

  #pack(key: string, world: string): Luggage {
    const { blobs, playerValues, things } = this.#game(), copied = blobs.getModel(clipboardKey(key));
    const clipboard = copied && encodeModel(copied), indices = new Map<number, number>();
    const luggage: Luggage = { world, things: [], models: [], values: playerValues.of(key).entries };
    const add = (holder: Holder, within?: number): void => {
      for (const thing of holder.things) {
        const worn = this.#registries.models.find(thing.record.model);
        const model = worn && indices.getOrInsertComputed(worn.number, () => luggage.models.push(worn) - 1);
        add(things.inside(thing), luggage.things.push({ record: encodeRecord(thing.record), within, model }) - 1);
      }
    };
    add(things.ofPlayer(key));
    return clipboard && clipboard.length <= MOST_CLIPBOARD_BYTES ? { ...luggage, clipboard } : luggage;
  }
}
