import { CHAT_PERMISSION, EDIT_PERMISSION, type Request, USE_PERMISSION } from "../../../common/net/protocol.ts";
import type { PlayerEvent, PresentPlayer, TickFrame } from "../frames.ts";
import type { Game, Registries } from "../game.ts";
import type { Outbox } from "../outbox.ts";
import type { Avatar, Wish } from "./avatar.ts";
import { editByHand } from "./hand_edits.ts";
import { Told } from "./told.ts";

const TOO_FAST = "You are building too fast.";
/** The permission that a request takes. What comes of a control or a panel asks for itself. */
const NEEDS: Partial<Record<Request["type"], string>> = {
  click: USE_PERMISSION,
  openMenu: USE_PERMISSION,
  act: USE_PERMISSION,
  use: USE_PERMISSION,
  drop: EDIT_PERMISSION,
  place: EDIT_PERMISSION,
};

/** Takes each player from joining to leaving: what they send is done in their name, in their world. */
export class Visits {
  readonly #game: () => Game;
  readonly #registries: Registries;
  readonly #outbox: Outbox;

  constructor(game: () => Game, registries: Registries, outbox: Outbox) {
    this.#game = game;
    this.#registries = registries;
    this.#outbox = outbox;
  }

  /** One who was there under the sim before this one, unless its last commit has sent them on. */
  resume(player: PresentPlayer): void {
    if (!this.#sendOn(player)) this.#game().players.add(player);
  }

  /** Returns their avatar if they are new, and let in. */
  join(event: Extract<PlayerEvent, { type: "join" }>): Avatar | undefined {
    const { panels, players, travel, worlds } = this.#game(), { session, name, role, address, step = 0 } = event;
    const present = players.get(session);
    if (present) {
      present.skipTo(step);
      present.told = new Told();
      return void panels.retell(present);
    }
    if (this.#sendOn(event)) return undefined;
    const reason = this.#registries.events.ask("playerJoining", { name, role, address });
    if (reason !== undefined) return void this.#outbox.news.vetoed.push({ session, reason });
    const avatar = players.add(event), bound = travel.unpack(avatar.key);
    avatar.skipTo(step);
    this.#near(avatar, () => players.welcome(avatar, !!event.isResuming));
    const world = worlds.all.find(({ record }) => record.name === bound);
    if (world && world !== avatar.world) players.teleport(name, undefined, world);
    return avatar;
  }

  hear(avatar: Avatar, event: PlayerEvent, tick: number): void {
    switch (event.type) {
      case "inputs":
        return avatar.queueSteps(event.first, event.steps);
      case "edit":
      case "request":
        if (!avatar.queueWish(event)) this.#answer(event, TOO_FAST);
        return;
      case "chat":
        return this.#as(avatar, () => this.#chat(avatar, event.text));
      case "file":
        return this.#as(avatar, () => this.#game().placing.takeFile(avatar, event));
      case "leave":
        this.move(avatar, { elapsedMs: 0, tick });
        this.#near(avatar, () => [this.#game().panels, this.#game().pointers].forEach((part) => part.drop(avatar)));
        this.#game().players.remove(avatar);
        return this.#near(avatar, () => this.#registries.events.emit("playerLeft", { player: avatar.player }));
    }
  }

  move(avatar: Avatar, time: Pick<TickFrame, "elapsedMs" | "tick">): void {
    const land = (speed: number): void =>
      this.#near(avatar, () => this.#registries.events.emit("playerLanded", { player: avatar.player, speed }));
    avatar.advance(time, (wish) => this.#as(avatar, () => this.#perform(avatar, wish)), land);
  }

  /** Returns whether another shard has them. */
  #sendOn({ session, name }: PresentPlayer): boolean {
    const shard = this.#game().travel.placeOf(name);
    return !!shard && this.#outbox.news.departed.push({ session, shard }) > 0;
  }

  /** What costs or yields items is not undone, since the items would not be. */
  #as({ world, name, isAdmin, player, rules }: Avatar, action: () => void): void {
    this.#registries.situations.during({
      world: world.id,
      by: Object.freeze({ name, isAdmin }),
      player,
      deed: rules.isCreative ? {} : undefined,
    }, action);
  }

  #near({ world }: Avatar, action: () => void): void {
    this.#registries.situations.during({ world: world.id }, action);
  }

  #perform(avatar: Avatar, wish: Wish): void {
    const isFree = wish.type === "request" && this.#isFree(avatar, wish.request);
    const needed = wish.type === "edit" ? EDIT_PERMISSION : NEEDS[wish.request.type];
    const refusal = !isFree && !avatar.editLimit.take()
      ? TOO_FAST
      : needed && this.#registries.permissions.refusalOf(avatar, needed);
    if (refusal) this.#answer(wish, refusal);
    else if (wish.type === "request") this.#game().requests.handle(avatar, wish.request);
    else this.#answer(wish, editByHand(avatar, wish, this.#game(), this.#registries) ?? "");
  }

  /** The client has already done these, so to refuse them would only set the two ends apart. */
  #isFree({ player }: Avatar, request: Request): boolean {
    if (request.type === "control") return !this.#registries.controls.isPress(player, request.id, request.amount);
    if (request.type === "panel") return request.kind === "close";
    return ["hold", "closeContainer", "dig", "watch", "hover"].includes(request.type);
  }

  #answer(wish: Wish, reason: string): void {
    if (wish.type === "request") this.#outbox.reply(wish.session, { type: "refusal", reason });
    else this.#outbox.news.settled.push({ session: wish.session, serial: wish.serial, refusal: reason });
  }

  #chat({ session, name, player }: Avatar, text: string): void {
    if (text.startsWith("/")) {
      const { ok, output } = this.#registries.commands.run(text, player);
      return output.forEach((line) => this.#outbox.chat(ok ? "notice" : "error", line, session));
    }
    const veto = this.#registries.permissions.refusalOf(player, CHAT_PERMISSION) ??
      this.#registries.events.ask("chat", { player, text });
    if (veto === undefined) this.#outbox.chat("player", text, undefined, name);
    else this.#outbox.chat("error", veto, session);
  }
}
