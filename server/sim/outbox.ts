import { type ChatLine, MAX_LINE_LENGTH, type Reply } from "../../common/net/protocol.ts";
import type { News, Save } from "./frames.ts";

const MAX_CHAT_LINES_PER_TICK = 2000;
const MAX_SOUNDS_PER_PLAYER = 16;

export function emptySave(): Save {
  return {
    properties: [],
    states: [],
    journal: [],
    chunks: [],
    players: [],
    storage: [],
    blockData: [],
    models: [],
    objects: [],
    doffedModels: [],
    blobs: [],
  };
}

function emptyNews(time: number): News {
  return {
    time,
    players: [],
    changes: [],
    replaced: [],
    served: [],
    objects: [],
    models: { added: [], removed: [] },
    direct: [],
    downloads: [],
    settled: [],
    chat: [],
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
  readonly #sounds = new Map<number, number>();

  /** Without a session, the line is for everyone. */
  chat(kind: ChatLine["kind"], text: unknown, session?: number, from: string = ""): void {
    if (this.news.chat.length < MAX_CHAT_LINES_PER_TICK) {
      this.news.chat.push({ session, kind, from, text: toLine(text) });
    }
  }

  reply(session: number, reply: Reply, file?: Uint8Array): void {
    this.news.direct.push({ session, reply, file });
  }

  sound(session: number, sound: Extract<Reply, { type: "sound" }>): void {
    const count = this.#sounds.get(session) ?? 0;
    this.#sounds.set(session, count + 1);
    if (count < MAX_SOUNDS_PER_PLAYER) this.reply(session, sound);
  }

  take(): { save: Save; news: News } {
    const { save, news } = this;
    this.#sounds.clear();
    this.save = emptySave();
    this.news = emptyNews(news.time);
    return { save, news };
  }
}
