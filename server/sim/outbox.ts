import { type ChatLine, MAX_LINE_LENGTH, type Reply } from "../../common/net/protocol.ts";
import type { News, Save } from "./frames.ts";

const MAX_CHAT_LINES_PER_TICK = 2000;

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
    direct: [],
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

  /** Without a session, the line is for everyone. */
  chat(kind: ChatLine["kind"], text: unknown, session?: number, from: string = ""): void {
    if (this.news.chat.length < MAX_CHAT_LINES_PER_TICK) {
      this.news.chat.push({ session, kind, from, text: toLine(text) });
    }
  }

  reply(session: number, reply: Reply): void {
    this.news.direct.push({ session, reply });
  }

  take(): { save: Save; news: News } {
    const { save, news } = this;
    this.save = emptySave();
    this.news = emptyNews(news.time);
    return { save, news };
  }
}
