import { type NamedStyle, type Styles, THEME } from "../../../common/ui/style.ts";
import type { ObjectListeners } from "../../modding/api/mod.ts";
import type { Author } from "../mods/guard.ts";
import { qualify } from "../objects/models.ts";
import type { TemplateRecord } from "../objects/templates.ts";
import { unknownId } from "../suggest.ts";
import type { UiFiles } from "./style_options.ts";

const MAX_STYLES_LENGTH = 512 * 1024;
const MAX_LISTENERS = 100_000;

/** The panel of a kind of block or of object. */
export interface Mount {
  author: Author;
  subject: string;
  files: UiFiles;
  on: "block" | "template";
  id: string;
  style: string;
  every?: number;
  view(site: object): unknown;
}

export type Listener = ObjectListeners & { author: Author };

/** What mods declare of interfaces: styles, the panels of blocks and objects, and listeners on objects. */
export class UiDeclarations {
  #layers: { author: Author; id: string; style: NamedStyle; colors?: Styles["colors"] }[] = [];
  #mounts: Mount[] = [];
  /** By the id of an object or of a template. */
  readonly #listeners = new Map<number | string, Set<Listener>>();

  get styles(): Styles {
    const named = Map.groupBy(this.#layers, ({ id }) => id).entries().map((
      [id, layers],
    ) => [id, layers.map(({ style }) => style)]);
    return { colors: Object.assign({}, ...this.#layers.map(({ colors }) => colors)), named: Object.fromEntries(named) };
  }

  /** What clients need to know. */
  contentFor(templates: TemplateRecord[]): { styles: string; blocks: string[]; templates: string[] } {
    return {
      styles: JSON.stringify(this.styles),
      blocks: [...new Set(this.#mounts.filter(({ on }) => on === "block").map(({ id }) => id))],
      templates: templates.filter(({ lineage }) => this.mountsOn("template", lineage.map(({ id }) => id)).length > 0)
        .map(({ id }) => id),
    };
  }

  addStyle(author: Author, id: string, style: NamedStyle, colors?: Styles["colors"]): void {
    this.#layers.push({ author, id, style, colors });
    if (JSON.stringify(this.styles).length <= MAX_STYLES_LENGTH) return;
    this.#layers.pop();
    throw new RangeError(`the styles of all mods are at most ${MAX_STYLES_LENGTH} characters as JSON`);
  }

  /** The id of a style that a mod names. Throws if there is none. */
  styleId(name: string | undefined, mod: string): string {
    if (name === undefined) return THEME;
    const id = qualify(name, mod), known = this.#layers.map(({ id }) => id);
    if (!known.includes(id)) throw unknownId("style", id, known, mod);
    return id;
  }

  mount(mount: Mount): void {
    if (this.mountsOn(mount.on, [mount.id]).some(({ author }) => author === mount.author)) {
      throw new Error(`${mount.subject} is registered twice: one view can give several surfaces`);
    }
    this.#mounts.push(mount);
  }

  mountsOn(kind: Mount["on"], ids: (string | undefined)[]): Mount[] {
    return this.#mounts.filter(({ on, id }) => on === kind && ids.includes(id));
  }

  listen(id: number | string, listener: Listener): () => void {
    const listeners = this.#listeners.get(id) ?? new Set();
    if (Math.max(this.#listeners.size, listeners.size) >= MAX_LISTENERS) {
      throw new RangeError(`there can be listeners on ${MAX_LISTENERS} objects, and as many on one`);
    }
    this.#listeners.set(id, listeners.add(listener));
    return () => void (listeners.delete(listener) && listeners.size === 0 && this.#listeners.delete(id));
  }

  listenersOf(object: number, template: TemplateRecord | undefined): Listener[] {
    return [object, ...template?.lineage.map(({ id }) => id) ?? []].flatMap((id) => [...this.#listeners.get(id) ?? []]);
  }

  forget(author: Author): void {
    this.#layers = this.#layers.filter((layer) => layer.author !== author);
    this.#mounts = this.#mounts.filter((mount) => mount.author !== author);
    for (const listeners of this.#listeners.values()) {
      for (const listener of listeners) if (listener.author === author) listeners.delete(listener);
    }
  }
}
