import { nameKey } from "../../common/net/names.ts";
import { JOINED_AGAIN } from "../host/link.ts";
import type { News, WorldEvent } from "../sim/frames.ts";

type Join = Extract<WorldEvent, { type: "join" }>;

/** Which gateway each of a shard's players and commands has come through. A name is in the shard at most once. */
export class Seating {
  readonly #seats = new Map<number, { gateway: string; name: string }>();
  readonly #sessions = new Map<string, number>();
  /** Those who have been put out here, and whose gateways have yet to hear of it. */
  readonly #ousted: { gateway: string; session: number; reason: string }[] = [];
  readonly #tickets = new Map<number, { gateway: string; stream: number; ticket: number }>();
  #lastTicket = 0;

  get count(): number {
    return this.#seats.size;
  }

  gatewayOf(session: number): string | undefined {
    return this.#seats.get(session)?.gateway;
  }

  nameOf(session: number): string {
    return this.#seats.get(session)?.name ?? "";
  }

  sessionsOf(gateway: string): number[] {
    return this.#seats.entries().flatMap(([session, seat]) => seat.gateway === gateway ? [session] : []).toArray();
  }

  /** What the host is to hear for an event from a gateway. */
  admit(event: WorldEvent, gateway: string, stream: number): WorldEvent[] {
    if (event.type === "join") return this.#join(event, gateway);
    if (event.type === "command") {
      this.#tickets.set(++this.#lastTicket, { gateway, stream, ticket: event.ticket });
      return [{ ...event, ticket: this.#lastTicket }];
    }
    if (!("session" in event) || this.gatewayOf(event.session) !== gateway) return [];
    if (event.type === "leave") this.#remove(event.session);
    return [event];
  }

  /** The gateway of each reply, with its own ticket. */
  takeReplies(replies: News["replies"]): { gateway: string; stream: number; reply: News["replies"][number] }[] {
    return replies.flatMap((reply) => {
      const asked = this.#tickets.get(reply.ticket);
      this.#tickets.delete(reply.ticket);
      return asked ? { ...asked, reply: { ...reply, ticket: asked.ticket } } : [];
    });
  }

  takeOusted(): { gateway: string; session: number; reason: string }[] {
    return this.#ousted.splice(0);
  }

  #join(event: Join, gateway: string): WorldEvent[] {
    const { session, name } = event, earlier = this.#sessions.get(nameKey(name)) ?? session;
    if (earlier > session) return (this.#ousted.push({ gateway, session, reason: JOINED_AGAIN }), []);
    if (earlier < session) {
      this.#ousted.push({ gateway: this.gatewayOf(earlier)!, session: earlier, reason: JOINED_AGAIN });
      this.#remove(earlier);
    }
    this.#seats.set(session, { gateway, name });
    this.#sessions.set(nameKey(name), session);
    return earlier < session ? [{ type: "leave", session: earlier }, event] : [event];
  }

  #remove(session: number): void {
    this.#sessions.delete(nameKey(this.nameOf(session)));
    this.#seats.delete(session);
  }
}
