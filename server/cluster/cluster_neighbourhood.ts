import { MAX_OTHER_GATEWAYS } from "../../common/net/protocol.ts";
import type { Accounts } from "../access/accounts.ts";
import type { Order } from "../access/orders.ts";
import { encode } from "../gateway/encoded.ts";
import type { Gateway } from "../gateway/gateway.ts";
import type { Guest } from "../gateway/guest.ts";
import type { Neighbourhood, Sibling } from "../gateway/neighbourhood.ts";
import type { UploadResult } from "../gateway/transfers.ts";
import type { GatewayEnd } from "../host/link.ts";
import { FIRST_SHARD } from "../sim/frames.ts";
import { readWhereabouts } from "../store/postgres/access.ts";
import type { Database } from "../store/postgres/database.ts";
import { Errands } from "./errands.ts";
import { RemoteHost } from "./gateway_end.ts";
import { CHAT_SUBJECT, type ChatMessage } from "./messages.ts";
import type { Post } from "./post.ts";
import { Presence } from "./presence.ts";

/** A gateway's view of its cluster. */
export class ClusterNeighbourhood implements Neighbourhood, Disposable {
  readonly #post: Post;
  readonly #database: Database;
  readonly #stack = new DisposableStack();
  #presence?: Presence;
  #errands?: Errands;

  constructor(post: Post, database: Database) {
    this.#post = post;
    this.#database = database;
  }

  get siblings(): Sibling[] {
    return this.#presence?.siblings ?? [];
  }

  /** Makes the gateway known to the others, once it has its link. */
  join(gateway: Gateway, accounts: Accounts): void {
    const post = this.#post, id = this.#database.member, stack = this.#stack;
    const own = { gateway: id, link: gateway.url, datagramPort: gateway.datagrams.listening?.port };
    this.#presence = stack.use(new Presence(post, own, gateway, accounts));
    this.#errands = stack.use(new Errands(post, id, gateway));
    stack.defer(post.subscribe<ChatMessage>(CHAT_SUBJECT, ({ shard, lines }) => {
      const encoded = lines.map((line) => encode({ type: "chat", kind: "player", ...line }));
      for (const guest of gateway.guests) {
        if (gateway.venues.shardOf(guest) !== shard) encoded.forEach((line) => guest.peer.queue(line));
      }
    }));
    let told = "";
    stack.defer(gateway.on("joined", (guest) => this.#tellSiblings([guest])));
    const check = (): void =>
      void (told !== (told = JSON.stringify(this.siblings)) && this.#tellSiblings(gateway.guests));
    stack.adopt(setInterval(check, 250), clearInterval);
  }

  isSibling(origin: string): boolean {
    return this.#presence?.origins.has(origin) ?? false;
  }

  linkTo(shard: string): GatewayEnd {
    return new RemoteHost(this.#post, shard, this.#database.member);
  }

  async seat(key: string): Promise<{ session: number; shard: string }> {
    const { query } = this.#database,
      [{ session }] = await query<{ session: number }>("SELECT nextval('hewn.sessions') AS session");
    return { session, shard: await readWhereabouts(query, key) ?? FIRST_SHARD };
  }

  addressOf(name: string): string | undefined {
    return this.#presence?.addressOf(name);
  }

  give(order: Order): void {
    this.#presence?.give(order);
  }

  async findAsset(hash: string): Promise<Uint8Array<ArrayBuffer> | undefined> {
    return await this.#errands?.findAsset(hash);
  }

  async upload(key: string, name: string, read: () => Promise<Uint8Array>): Promise<UploadResult | undefined> {
    return await this.#errands?.upload(key, name, read);
  }

  [Symbol.dispose](): void {
    this.#stack.dispose();
  }

  /** Each gets them in another order, so that they spread out. With none in sight, they keep those that they know. */
  #tellSiblings(guests: Guest[]): void {
    const links = this.siblings.slice(0, MAX_OTHER_GATEWAYS).map(({ link }) => link);
    for (const { session, peer } of links.length > 0 ? guests : []) {
      peer.queue({ type: "gateways", links: links.map((_, i) => links[(i + session) % links.length]) });
    }
  }
}
