// A tick's news is taken apart by area at the host, and each gateway puts together the parts that it has.
import { type Address, chunkOf } from "../../common/voxel/coordinates.ts";
import { areaOf } from "../host/areas.ts";
import type { Stranger } from "../host/link.ts";
import type { News, PlayerNews, Whereabouts } from "../sim/frames.ts";
import { emptyNews } from "../sim/outbox.ts";
import { packRows, unpackRows } from "../sim/packing.ts";
import { type Actor, type AreaNews, type CommonNews, EVERYWHERE, type OwnNews } from "./messages.ts";

type Unpacked = Omit<AreaNews, "rows"> & { players: PlayerNews[] };

/** Sorts news into areas, and keeps the cast, which gateways are told of as it changes. */
export class AreaSorter {
  readonly cast: Map<number, Actor> = new Map();
  #worlds = new Set<number>();

  /** A moving grid is in no one area. Nor is a world that is so new that it cannot be told from one. */
  areaOf(chunk: Omit<Address, "y">): string {
    return this.#worlds.has(chunk.grid) ? areaOf(chunk) : EVERYWHERE;
  }

  /** Only the areas that are watched, and in which anything has happened. */
  sort(news: News, isWatched: (area: string) => boolean): Map<string, AreaNews> {
    const areas = new Map<string, Unpacked>();
    const within = (area: string): Unpacked | undefined =>
      isWatched(area)
        ? areas.getOrInsertComputed(
          area,
          () => ({ players: [], creatures: [], changes: [], replaced: [], objects: [] }),
        )
        : undefined;
    const around = ({ world, position }: Whereabouts): Unpacked | undefined =>
      within(this.areaOf({ grid: world, x: chunkOf(position.x), z: chunkOf(position.z) }));
    if (news.vitals) this.#worlds = new Set(news.vitals.worlds.map(({ id }) => id));
    within(EVERYWHERE);
    for (const player of news.players) around(player)?.players.push(player);
    for (const creature of news.creatures) around(creature)?.creatures.push(creature);
    for (const entry of news.changes) within(this.areaOf(entry.chunk))?.changes.push(entry);
    for (const entry of news.replaced) within(this.areaOf(entry.chunk))?.replaced.push(entry);
    for (const entry of news.objects) within(this.areaOf(entry.chunk))?.objects.push(entry);
    return new Map(areas.entries().map(([area, { players, ...rest }]) => [area, { ...rest, rows: packRows(players) }]));
  }

  /** Call it for every tick. */
  commonOf(
    { time, grids, outdatedTiles, models, vitals, players }: News,
    nameOf: (session: number) => string,
  ): CommonNews {
    const { cast } = this, changed: Actor[] = [];
    for (const { session, held, movement } of players) {
      const known = cast.get(session);
      if (known?.held === held && known.movement === movement) continue;
      changed.push({ session, held, movement, name: known?.name ?? nameOf(session) });
      cast.set(session, changed.at(-1)!);
    }
    const present = cast.size > players.length && new Set(players.map(({ session }) => session));
    const gone = present ? cast.keys().filter((session) => !present.has(session)).toArray() : [];
    for (const session of gone) cast.delete(session);
    return { time, grids, outdatedTiles, models, vitals, cast: { changed, gone } };
  }
}

/** It brings the gateway's copy of the cast up to date. */
export function joinNews(
  { rows, ...own }: OwnNews,
  areas: AreaNews[],
  { cast: { changed, gone }, ...common }: CommonNews,
  cast: Map<number, Actor>,
): { news: News; strangers: Stranger[] } {
  for (const actor of changed) cast.set(actor.session, actor);
  for (const session of gone) cast.delete(session);
  const unpack = (rows: Float64Array): PlayerNews[] => unpackRows(rows, (session) => cast.get(session));
  const players = unpack(rows), sessions = new Set(players.map(({ session }) => session));
  const all = <Part extends Exclude<keyof AreaNews, "rows">>(part: Part): AreaNews[Part] =>
    areas.flatMap((area): unknown[] => area[part]) as AreaNews[Part];
  const seen = {
    creatures: all("creatures"),
    changes: all("changes"),
    replaced: all("replaced"),
    objects: all("objects"),
  };
  return {
    news: { ...emptyNews(common.time), ...common, ...own, ...seen, players },
    strangers: areas.flatMap(({ rows }) => unpack(rows)).filter(({ session }) => !sessions.has(session))
      .map((player) => Object.assign(player, { name: cast.get(player.session)!.name })),
  };
}
