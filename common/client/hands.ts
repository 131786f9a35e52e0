import { Emitter } from "../app/emitter.ts";
import {
  ALL_PLAYERS,
  type Container,
  CREATIVE,
  type Fields,
  type Item,
  type Menu,
  type Meter,
  NO_CONTAINER,
  type Outline,
  type Preview,
  type Reply,
  type Request,
  type Rules,
} from "../net/protocol.ts";
import type { Tuning } from "../shading/types.ts";
import { Panels } from "./panels.ts";

export interface HandsEvents {
  /** The inventory, the open container, the rules or the selected slot has changed. */
  changed: void;
  menu: Menu;
  refusal: string;
  completions: Fields<Reply, "completions">;
  download: Fields<Reply, "download">;
  sound: Fields<Reply, "sound">;
  particles: Fields<Reply, "particles">;
  meters: Meter[];
  tuning: Tuning;
  preview: Preview;
}

/** What the player carries and has open. The server alone moves objects, so none of it is predicted. */
export class Hands extends Emitter<HandsEvents> {
  inventory: Container = NO_CONTAINER;
  opened: Container = NO_CONTAINER;
  permissions: string[] = [];
  outlines: Outline[] = [];
  meters: Meter[] = [];
  rules: Rules = CREATIVE;
  tuning: Tuning = {};
  revealed: Fields<Reply, "revealed"> = ALL_PLAYERS;
  readonly request: (request: Request) => void;
  readonly panels: Panels;
  #selected = 0;

  constructor(send: (request: Request) => void) {
    super();
    this.request = send;
    this.panels = new Panels(send);
  }

  get selected(): number {
    return this.#selected;
  }

  get held(): Item | undefined {
    return this.inventory.items.find(({ slot }) => slot === this.#selected);
  }

  select(slot: number): void {
    this.#selected = slot;
    this.request({ type: "hold", slot });
    this.emit("changed", undefined);
  }

  close(): void {
    if (this.opened.size === 0) return;
    this.request({ type: "closeContainer" });
    this.hear({ type: "container", ...NO_CONTAINER });
  }

  hear(reply: Reply): void {
    switch (reply.type) {
      case "inventory":
      case "container":
        this[reply.type === "inventory" ? "inventory" : "opened"] = reply;
        return this.emit("changed", undefined);
      case "refusal":
        return this.emit("refusal", reply.reason);
      case "menu":
        return this.emit("menu", reply);
      case "completions":
        return this.emit("completions", reply);
      case "download":
        return this.emit("download", reply);
      case "sound":
        return this.emit("sound", reply);
      case "particles":
        return this.emit("particles", reply);
      case "meters":
        return this.emit("meters", this.meters = reply.meters);
      case "tuning":
        return this.emit("tuning", this.tuning = JSON.parse(reply.json));
      case "panel":
      case "panelGone":
        return this.panels.hear(reply);
      case "revealed":
        return void (this.revealed = reply);
      case "rules":
        this.rules = reply;
        return this.emit("changed", undefined);
      case "preview":
        return this.emit("preview", reply);
      case "permissions":
        return void (this.permissions = reply.names);
      case "outlines":
        return void (this.outlines = reply.outlines);
    }
  }
}
