import { Emitter } from "../app/emitter.ts";
import { ALL_PANELS } from "../net/panel_messages.ts";
import type { Fields, Reply, Request } from "../net/protocol.ts";
import { applyPatch } from "../ui/patch.ts";
import { type Place, ROOT, type Tree } from "../ui/tree.ts";

export type PanelEvent = Fields<Request, "panel">;

export interface PanelCopy {
  readonly id: number;
  readonly tree: Tree;
  /** The serial of the player's last event that the tree includes. */
  heard: number;
}

/** The panels that the player has. */
export class Panels extends Emitter<{ changed: PanelCopy; removed: PanelCopy }> {
  readonly all: Map<number, PanelCopy> = new Map();
  readonly #request: (request: Request) => void;
  /** Dialogs that the player has closed. News of them may still be on its way. */
  readonly #closed = new Set<number>();
  #watched = "[]";
  #serial = 0;

  constructor(request: (request: Request) => void) {
    super();
    this.#request = request;
  }

  /** Asks for the panels of these blocks and objects, and no others. */
  watch(places: Place[]): void {
    const json = JSON.stringify(places);
    if (json === this.#watched) return;
    this.#watched = json;
    this.#request({ type: "watch", places });
  }

  /** Returns its serial. */
  send(panel: number, node: number, kind: PanelEvent["kind"], value?: string | number[]): number {
    const [text, numbers] = typeof value === "string" ? [value, []] : ["", value ?? []], serial = ++this.#serial;
    this.#request({ type: "panel", panel, node, serial, kind, text, numbers });
    return serial;
  }

  close(id: number): void {
    if (!this.all.has(id)) return;
    this.#closed.add(id);
    this.#remove(id);
    this.send(id, ROOT, "close");
  }

  hear(reply: Extract<Reply, { type: "panel" | "panelGone" }>): void {
    const { id } = reply;
    if (reply.type === "panelGone") {
      return id === ALL_PANELS ? this.#clear() : (this.#closed.delete(id), this.#remove(id));
    }
    if (this.#closed.has(id)) return;
    const copy = this.all.get(id) ?? { id, tree: {} as Tree, heard: 0 };
    applyPatch(copy.tree, JSON.parse(reply.patch));
    copy.heard = reply.heard;
    this.all.set(id, copy);
    this.emit("changed", copy);
  }

  #clear(): void {
    for (const id of this.all.keys()) this.#remove(id);
    this.#closed.clear();
    this.#watched = "[]";
  }

  #remove(id: number): void {
    const copy = this.all.get(id);
    this.all.delete(id);
    if (copy) this.emit("removed", copy);
  }
}
