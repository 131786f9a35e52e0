import type { Item } from "../../../common/net/protocol.ts";
import { BORDER_AREAS, ROOT, type TreeNode } from "../../../common/ui/tree.ts";
import type { UiEvent } from "../../modding/api/mod.ts";
import type { Holder } from "../objects/thing.ts";
import { checkNode, MAX_NODES, type NodeDraft } from "./node_options.ts";
import { checkStyle, type UiFiles } from "./style_options.ts";
import type { SurfaceDraft } from "./surface_options.ts";

const MAX_DEPTH = 32;

export type Value = string | number | boolean;
type Handler = (event: UiEvent) => unknown;

/** An element, with what the server alone knows of it. */
export interface Entry {
  number: number;
  node: TreeNode;
  /** As the mod gave it. */
  given: { id?: string; value?: Value } & Partial<Record<"onClick" | "onChange" | "onSubmit" | "onDraw", Handler>>;
  isPublic: boolean;
  /** What a player has made of its value, while the panel keeps that. */
  kept?: Value;
  /** The container that its slots show, and the revision of that. */
  contents?: { holder: Holder; revision: number };
  surface?: TreeNode<"surface">;
}

export interface BuilderTools {
  subject: string;
  files: UiFiles;
  /** Throws unless it is a container. Without one, it gives the size of a player's inventory. */
  look(container?: unknown): { holder?: Holder; size: number; items?: Item[] };
  newNumber(): number;
}

/** What an element passes on to those within it. */
interface Lineage extends Pick<Entry, "isPublic" | "surface"> {
  key: string;
  names: string;
  depth: number;
  disabled?: boolean;
}

const TOP: Lineage = { key: "", names: "", depth: 0, isPublic: false };

/** Makes the elements of one view. One is the same as in the last view if the ids or places that lead to it are. */
export class TreeBuilder {
  /** By those paths. */
  readonly entries: Map<string, Entry> = new Map();
  readonly #before: ReadonlyMap<string, Entry>;
  readonly #tools: BuilderTools;

  constructor(before: ReadonlyMap<string, Entry>, tools: BuilderTools) {
    this.#before = before;
    this.#tools = tools;
  }

  onScreen(content: unknown): this {
    return this.#finish(this.#addAll([content], TOP));
  }

  inWorld(surfaces: SurfaceDraft[]): this {
    return this.#finish(surfaces.map(({ key, fields, content }) => {
      const node: TreeNode<"surface"> = { type: "surface", element: "surface", ...fields };
      const { number } = this.#enter(`/${key}`, { node, given: {}, isPublic: false });
      node.children = this.#addAll([content], { ...TOP, key: `/${key}`, surface: node });
      return number;
    }));
  }

  #finish(children: number[]): this {
    this.entries.set("", {
      number: ROOT,
      node: { type: "root", element: "root", children },
      given: {},
      isPublic: false,
    });
    return this;
  }

  #enter(key: string, entry: Omit<Entry, "number">): Entry {
    const { subject, newNumber } = this.#tools;
    if (this.entries.size >= MAX_NODES) throw new RangeError(`${subject} has more than ${MAX_NODES} elements`);
    if (this.entries.has(key)) {
      throw new Error(`${subject} has the same id twice, side by side: ${key.split("/").at(-1)}`);
    }
    const numbered = { ...entry, number: this.#before.get(key)?.number ?? newNumber() };
    this.entries.set(key, numbered);
    return numbered;
  }

  #addAll(children: unknown[], parent: Lineage): number[] {
    return children.flatMap((child, i) => child || child === "" ? [this.#add(child, i, parent)] : []);
  }

  #add(child: unknown, index: number, parent: Lineage): number {
    const { subject, files } = this.#tools, draft = checkNode(child, subject), { type, id, name, label, style } = draft;
    if (parent.depth >= MAX_DEPTH) throw new RangeError(`the elements of ${subject} nest more than ${MAX_DEPTH} deep`);
    const own: Lineage = {
      key: `${parent.key}/${type} ${id === undefined ? index : JSON.stringify(id)}`,
      names: parent.names + (name ? `${name}.` : ""),
      depth: parent.depth + 1,
      disabled: parent.disabled || draft.disabled || undefined,
      isPublic: draft.public ?? parent.isPublic,
      surface: parent.surface,
    };
    const node = {
      type,
      element: own.names + type,
      label,
      style: style === undefined ? undefined : checkStyle(`the style of the ${type} in ${subject}`, style, files),
      disabled: own.disabled,
    } as TreeNode;
    const given: Entry["given"] = draft, old = this.#before.get(own.key);
    const kept = old?.given.value === given.value ? old?.kept : undefined;
    const entry = this.#enter(own.key, { node, given, kept, isPublic: own.isPublic, surface: own.surface });
    Object.assign(node, this.#fieldsOf(draft, entry, own));
    return entry.number;
  }

  #fieldsOf(draft: NodeDraft, entry: Entry, own: Lineage): object {
    const value = entry.kept ?? entry.given.value,
      within = (children: unknown[]): number[] => this.#addAll(children, own);
    const clamp = (least: number, most: number): number => Math.max(least, Math.min(Number(value ?? least), most));
    switch (draft.type) {
      case "row":
      case "column":
        return { children: within(draft.children) };
      case "grid":
        return { columns: draft.columns, children: within(draft.children) };
      case "border":
        return {
          areas: BORDER_AREAS.filter((area) => draft[area]),
          children: within(BORDER_AREAS.map((area) => draft[area] || false)),
        };
      case "window":
        return { title: draft.title, children: within(draft.children) };
      case "tabs":
        return {
          titles: draft.tabs.map(({ title }) => title),
          value: clamp(0, draft.tabs.length - 1),
          children: within(draft.tabs.map(({ content }) => content || "")),
        };
      case "label":
      case "button":
        return { text: draft.text };
      case "field":
        return { value: value ?? "", placeholder: draft.placeholder, maxLength: draft.maxLength, lines: draft.lines };
      case "checkbox":
        return { text: draft.text, value: value ?? false };
      case "slider":
        return { value: clamp(draft.min, draft.max), min: draft.min, max: draft.max, step: draft.step };
      case "list":
        return { items: draft.items, value: Number(value) < draft.items.length ? value : -1 };
      case "image":
        return {
          src: draft.src && this.#tools.files.image(draft.src),
          pixels: draft.pixels,
          isDrawable: !!draft.onDraw,
        };
      case "progress":
        return { value: clamp(0, 1) };
      case "slots": {
        const { holder, size, items } = this.#tools.look(draft.of === "player" ? undefined : draft.of ?? null);
        const { from, columns, locked } = draft, count = Math.max(Math.min(draft.count, size - from), 0);
        entry.contents = holder && { holder, revision: holder.revision };
        return {
          from,
          count,
          columns,
          locked,
          items: items?.filter(({ slot }) => slot >= from && slot < from + count),
        };
      }
    }
  }
}
