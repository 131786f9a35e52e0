import type { AdminStatus, PlayerStatus } from "../../common/net/admin_status.ts";
import { create, element } from "../ui/dom.ts";
import { type Row, Rows, setText } from "./rows.ts";
import { bytes } from "./wording.ts";

const MOST_ROWS = 200;

export interface PlayerActions {
  locate(player: PlayerStatus): void;
  manage(player: PlayerStatus): void;
}

export class PlayerList {
  readonly #actions: PlayerActions;
  readonly #rows = new Rows(element("players"), () => this.#createRow());
  readonly #filter = element<HTMLInputElement>("player-filter");
  #status: Pick<AdminStatus, "players" | "worlds"> = { players: [], worlds: [] };

  constructor(actions: PlayerActions) {
    this.#actions = actions;
    this.#filter.addEventListener("input", () => this.show(this.#status));
  }

  show(status: Pick<AdminStatus, "players" | "worlds">): void {
    const { players } = this.#status = status, sought = this.#filter.value.trim().toLowerCase();
    const found = players.filter(({ name, address }) => `${name} ${address}`.toLowerCase().includes(sought))
      .sort((a, b) => a.name.localeCompare(b.name));
    const more = found.length > MOST_ROWS ? `And ${found.length - MOST_ROWS} more. Search to find them.` : "";
    this.#rows.show(found.slice(0, MOST_ROWS), ({ name }) => name);
    setText(
      element("players-note"),
      players.length === 0 ? "Nobody is playing." : found.length === 0 ? "Nobody matches." : more,
    );
  }

  #describe({ place }: PlayerStatus): string {
    if (!place) return "arriving";
    const { worlds } = this.#status, world = worlds.length > 1 && worlds.find(({ id }) => id === place.world);
    return [place.x, place.y, place.z].map(Math.floor).join(" ") + (world ? ` in ${world.name}` : "");
  }

  #createRow(): Row<PlayerStatus> {
    const [name, role, address, ping, traffic] = Array.from({ length: 5 }, () => create("td", ""));
    const position = create("button", "link"), manage = create("button", "", "Manage");
    let shown: PlayerStatus;
    position.title = "Show on the map";
    position.addEventListener("click", () => this.#actions.locate(shown));
    manage.addEventListener("click", () => this.#actions.manage(shown));
    return {
      element: create(
        "tr",
        "",
        name,
        role,
        address,
        ping,
        create("td", "", position),
        traffic,
        create("td", "", manage),
      ),
      show: (player) => {
        shown = player;
        setText(name, player.name);
        setText(role, player.role + (player.isMuted ? ", muted" : ""));
        setText(address, player.address);
        setText(ping, `${player.pingMs || "–"} ms${player.hasDatagrams ? ", UDP" : ""}`);
        setText(position, this.#describe(player));
        setText(traffic, `${bytes(player.sent)} / ${bytes(player.received)}`);
        address.title = player.device;
        manage.setAttribute("aria-label", `Manage ${player.name}`);
      },
    };
  }
}
