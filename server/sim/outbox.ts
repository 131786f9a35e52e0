import { type ChatLine, MAX_LINE_LENGTH, type Reply } from "../../common/net/protocol.ts";
import type { News, Save } from "./frames.ts";

const MAX_CHAT_LINES_PER_TICK = 2000;
const MAX_EFFECTS_PER_PLAYER = 32;

export function emptySave(): Save {
  return {
    properties: [],
    states: [],
    journal: [],
    prunings: [],
    droppedGrids: [],
    chunks: [],
    players: [],
    storage: [],
    blockData: [],
    models: [],
    objects: [],
    doffedModels: [],
    blobs: [],
    shards: [],
    departures: [],
  };
}

export function emptyNews(time: number): News {
  return {
    time,
    players: [],
    creatures: [],
    grids: [],
    changes: [],
    replaced: [],
    served: [],
    ahead: [],
    hasChores: false,
    tiles: [],
    outdatedTiles: [],
    objects: [],
    models: { added: [], removed: [] },
    direct: [],
    downloads: [],
    settled: [],
    chat: [],
    vetoed: [],
    departed: [],
    audit: [],
    replies: [],
  };
}

export function toLine(text: unknown): string {
  const line = String(text);
  return line.length > MAX_LINE_LENGTH ? `${line.slice(0, MAX_LINE_LENGTH - 1)}…` : line;
}

/** What the current tick has to save, and to tell once it is saved. */
export class Outbox {
  save: Save = emptySave();
  news: News = emptyNews(0);
  readonly #effects = new Map<number, number>();

  /** Without a session, the line is for everyone. */
  chat(kind: ChatLine["kind"], text: unknown, session?: number, from: string = ""): void {
    if (this.news.chat.length < MAX_CHAT_LINES_PER_TICK) {
      this.news.chat.push({ session, kind, from, text: toLine(text) });
    }
  }

  reply(session: number, reply: Reply, file?: Uint8Array): void {
    this.news.direct.push({ session, reply, file });
  }

  /** Too many in a tick are let go. */
  effect(session: number, effect: Extract<Reply, { type: "sound" | "particles" }>): void {
    const count = this.#effects.get(session) ?? 0;
    this.#effects.set(session, count + 1);
    if (count < MAX_EFFECTS_PER_PLAYER) this.reply(session, effect);
  }

  /** Any other news waits for the next tick. */
  takeServed(): { save: Save; served: News["served"] } {
    const { save } = this;
    this.save = emptySave();
    return { save, served: this.news.served.splice(0) };
  }

  take(): { save: Save; news: News } {
    const { save, news } = this;
    this.#effects.clear();
    this.save = emptySave();
    this.news = emptyNews(news.time);
    return { save, news };
  }
}
