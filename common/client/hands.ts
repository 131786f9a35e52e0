import { Emitter } from "../app/emitter.ts";
import {
  type Container,
  type Fields,
  type Item,
  type Menu,
  NO_CONTAINER,
  type Outline,
  type PlacedObject,
  type Preview,
  type Reply,
  type Request,
  type Target,
} from "../net/protocol.ts";
import type { Aim } from "../voxel/aim.ts";
import { blockAt, FACINGS, TERRAIN } from "../voxel/coordinates.ts";

export interface HandsEvents {
  /** The inventory, the open container or the selected slot has changed. */
  changed: void;
  menu: Menu;
  refusal: string;
  completions: Fields<Reply, "completions">;
  download: Fields<Reply, "download">;
  sound: Fields<Reply, "sound">;
  preview: Preview;
}

const ORIGIN = { x: 0, y: 0, z: 0 };

/** How the server is told what a player points at. */
export function targetOf(aim: Aim<PlacedObject> | undefined): Target {
  const cell = { grid: TERRAIN, ...aim ? aim.block?.block ?? blockAt(aim.object!) : ORIGIN };
  const kind = !aim ? "nothing" : aim.object ? "object" : "block";
  return {
    kind,
    object: aim?.object?.id ?? 0,
    cell,
    facing: aim?.block ? FACINGS.indexOf(aim.block.normal) : 2,
    point: aim?.point ?? ORIGIN,
  };
}

/** What the player carries and has open. The server alone moves objects, so none of it is predicted. */
export class Hands extends Emitter<HandsEvents> {
  inventory: Container = NO_CONTAINER;
  opened: Container = NO_CONTAINER;
  permissions: string[] = [];
  outlines: Outline[] = [];
  readonly request: (request: Request) => void;
  #selected = 0;

  constructor(send: (request: Request) => void) {
    super();
    this.request = send;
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
      case "preview":
        return this.emit("preview", reply);
      case "permissions":
        return void (this.permissions = reply.names);
      case "outlines":
        return void (this.outlines = reply.outlines);
    }
  }
}
