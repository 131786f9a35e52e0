import { IMPORT_PERMISSION } from "../../common/net/protocol.ts";
import type { Gateway } from "../gateway/gateway.ts";
import { TOO_SOON, type UploadResult } from "../gateway/transfers.ts";
import type { Post } from "./post.ts";

const EVERYONE = "gateways";
const ASKING_MS = 1500, CARRYING_MS = 120_000;
/** Anyone can ask for a hash or name a key, so only this many questions are out at once. */
const MOST_ASKED = 64;

type Question =
  | { type: "hasAsset" | "asset"; hash: string }
  | { type: "hasGuest"; key: string }
  | { type: "upload"; key: string; name: string; bytes: Uint8Array };

type Reply<Answer> = { from: string; answer: Answer };
type Letter = { from: string; id: number } & ({ question: Question } | { answer: unknown });

/** Behind a load balancer, a request may reach any gateway. These take it to the one that has the file or the player. */
export class Errands implements Disposable {
  readonly #post: Post;
  readonly #id: string;
  readonly #gateway: Gateway;
  readonly #waiting = new Map<number, (reply?: Reply<unknown>) => void>();
  readonly #uploading = new Set<string>();
  readonly #subscriptions: (() => void)[];
  #lastId = 0;

  constructor(post: Post, id: string, gateway: Gateway) {
    this.#post = post;
    this.#id = id;
    this.#gateway = gateway;
    this.#subscriptions = [EVERYONE, `gateway.${id}`].map((subject) =>
      post.subscribe<Letter>(subject, (letter) => this.#hear(letter))
    );
  }

  async findAsset(hash: string): Promise<Uint8Array<ArrayBuffer> | undefined> {
    const holder = /^[0-9a-f]{32}$/.test(hash) ? await this.#ask({ type: "hasAsset", hash }) : undefined;
    const bytes = holder && (await this.#ask<Uint8Array>({ type: "asset", hash }, holder.from))?.answer;
    return bytes && this.#gateway.assets.get(this.#gateway.assets.lend(bytes));
  }

  async upload(key: string, name: string, read: () => Promise<Uint8Array>): Promise<UploadResult | undefined> {
    if (this.#uploading.has(key)) return { status: 429, reason: TOO_SOON };
    const holder = /^\w{16,64}$/.test(key)
      ? await this.#ask<{ mayImport: boolean }>({ type: "hasGuest", key })
      : undefined;
    if (!holder) return undefined;
    this.#uploading.add(key);
    try {
      // The file of one who may not import it is not read. Their gateway words the refusal.
      const bytes = holder.answer.mayImport ? await read() : new Uint8Array();
      return (await this.#ask<UploadResult>({ type: "upload", key, name, bytes }, holder.from))?.answer;
    } finally {
      this.#uploading.delete(key);
    }
  }

  [Symbol.dispose](): void {
    for (const end of [...this.#subscriptions, ...this.#waiting.values()]) end();
  }

  /** Without a gateway it asks all, and only one that can help answers. */
  #ask<Answer>(question: Question, gateway?: string): Promise<Reply<Answer> | undefined> {
    if (!gateway && this.#waiting.size >= MOST_ASKED) return Promise.resolve(undefined);
    const id = ++this.#lastId, { promise, resolve } = Promise.withResolvers<Reply<unknown> | undefined>();
    const timer = setTimeout(() => resolve(undefined), gateway ? CARRYING_MS : ASKING_MS);
    this.#waiting.set(id, resolve);
    this.#post.publish<Letter>(gateway ? `gateway.${gateway}` : EVERYONE, { from: this.#id, id, question });
    return promise.finally(() => (clearTimeout(timer), this.#waiting.delete(id))) as Promise<Reply<Answer> | undefined>;
  }

  async #hear(letter: Letter): Promise<void> {
    const { from, id } = letter;
    if ("answer" in letter) return this.#waiting.get(id)?.(letter);
    const answer = await this.#answer(letter.question), isToAll = letter.question.type.startsWith("has");
    if (answer || !isToAll) this.#post.publish<Letter>(`gateway.${from}`, { from: this.#id, id, answer });
  }

  async #answer(question: Question): Promise<unknown> {
    const gateway = this.#gateway;
    if ("hash" in question) {
      return question.type === "asset" ? gateway.assets.get(question.hash) : !!gateway.assets.get(question.hash);
    }
    const guest = gateway.guestWith(question.key);
    if (question.type === "hasGuest") return guest && { mayImport: guest.permissions.includes(IMPORT_PERMISSION) };
    return guest &&
      await gateway.venues.of(guest).transfers.upload(guest, question.name, () => Promise.resolve(question.bytes));
  }
}
