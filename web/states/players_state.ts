import type { Session } from "../../common/client/session.ts";
import { colorOf } from "../../common/net/names.ts";
import type { RosterEntry } from "../../common/net/protocol.ts";
import type { Platform } from "../platform.ts";
import { create, element } from "../ui/dom.ts";
import { ListeningState } from "./listening_state.ts";

const SLOW_PING_MS = 250;
/** The overlay cannot be scrolled, so it shows what fits. These are the sizes in `players.css`, with its margins. */
const OVERLAY = { columnWidth: 296, rowHeight: 32, spareWidth: 24, spareHeight: 190, mostColumns: 4, usualRows: 12 };

function rowOf({ name, role, pingMs }: RosterEntry, isOwn: boolean): HTMLElement {
  const swatch = create("span", "swatch");
  swatch.style.background = `rgb(${colorOf(name).join(" ")})`;
  return create(
    "li",
    "player",
    swatch,
    create("bdi", "name", name),
    ...isOwn ? [create("span", "badge", "you")] : [],
    ...role === "builder" ? [] : [create("span", `badge ${role}`, role)],
    create("span", pingMs >= SLOW_PING_MS ? "ping slow" : "ping", pingMs > 0 ? `${pingMs} ms` : "…"),
  );
}

/** Who is on the server: over the game while `players` is held, and in a tab of the menu. */
export class PlayersState extends ListeningState {
  readonly #platform: Platform;
  readonly #session: Session;
  readonly #overlay = element("players");
  readonly #tab = element("pause-players");
  /** A list is built only while it is seen. */
  readonly #current = new Set<HTMLElement>();

  constructor(platform: Platform, session: Session) {
    super("players");
    this.#platform = platform;
    this.#session = session;
  }

  protected override initialize(): void {
    const { input, focus } = this.#platform, hide = (): void => void (this.#overlay.hidden = true);
    this.keep(input.onPress("players", () => {
      this.#fillOverlay();
      this.#overlay.hidden = false;
    }));
    this.keep(input.onRelease("players", hide));
    this.keep(focus.on("changed", () => focus.hasKeys || hide()));
    this.listen(window, "blur", hide);
    this.keep(hide);
    this.keep(this.#session.events.on("roster", () => this.#current.clear()));
  }

  override update(): void {
    const isTabSeen = this.#platform.focus.mode === "paused" && !this.#tab.hidden;
    if (isTabSeen && !this.#current.has(this.#tab)) this.#fill(this.#tab, Infinity);
    if (!this.#overlay.hidden && !this.#current.has(this.#overlay)) this.#fillOverlay();
  }

  #fillOverlay(): void {
    const { clientWidth, clientHeight } = element("game");
    const rows = Math.max(1, Math.floor((clientHeight - OVERLAY.spareHeight) / OVERLAY.rowHeight));
    const wanted = Math.ceil(this.#session.roster.size / Math.min(rows, OVERLAY.usualRows));
    const fitting = Math.floor((clientWidth - OVERLAY.spareWidth) / OVERLAY.columnWidth);
    const columns = Math.max(1, Math.min(wanted, fitting, OVERLAY.mostColumns));
    this.#overlay.style.setProperty("--columns", String(columns));
    this.#fill(this.#overlay, rows * columns);
  }

  #fill(holder: HTMLElement, most: number): void {
    const { roster, name: own } = this.#session, { size } = roster;
    const shown = [...roster.values()]
      .sort((a, b) => Number(b.name === own) - Number(a.name === own) || a.name.localeCompare(b.name))
      .slice(0, most);
    holder.querySelector("h3")!.textContent = `${size} ${size === 1 ? "player" : "players"} online` +
      (size > most ? `, ${size - most} more in the menu` : "");
    holder.querySelector("ul")!.replaceChildren(...shown.map((entry) => rowOf(entry, entry.name === own)));
    this.#current.add(holder);
  }
}
