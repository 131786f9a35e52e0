import { MAX_TREE_LENGTH } from "../../../common/net/panel_messages.ts";
import { TICKS_PER_SECOND } from "../../../common/net/protocol.ts";
import { diff } from "../../../common/ui/patch.ts";
import type { Tree } from "../../../common/ui/tree.ts";
import type { Hit } from "../../modding/api/mod.ts";
import type { Author } from "../mods/guard.ts";
import type { Outbox } from "../outbox.ts";
import type { Avatar } from "../players/avatar.ts";
import type { UiFiles } from "./style_options.ts";
import { type BuilderTools, type Entry, TreeBuilder } from "./tree_builder.ts";

/** What kind of panel one is: what it shows, and who can reach it. */
export interface PanelSource {
  author: Author;
  /** For errors. */
  subject: string;
  files: UiFiles;
  header: Omit<Tree, "nodes">;
  /** The id of the world that it is viewed in. */
  world: number;
  every?: number;
  /** Calls the mod. */
  view(builder: TreeBuilder): TreeBuilder;
  /** Whether a player may keep it. */
  isFor(avatar: Avatar): boolean;
  /** Whether what it is on has changed since the last call. */
  hasChanged?(): boolean;
  /** For one in the world: what a player who uses an element is pointing at. It is a `Refusal` if they do not reach it. */
  hitOf?(avatar: Avatar, entry: Entry): Hit;
  closed?(avatar: Avatar): void;
}

interface Viewer {
  /** What their client has. */
  tree?: Tree;
  heard: number;
  toldHeard: number;
}

/** A panel that players have. They all get the same tree. */
export class LivePanel {
  readonly id: number;
  readonly source: PanelSource;
  readonly viewers: Map<Avatar, Viewer> = new Map();
  isStale = true;
  /** The tick of its last view. */
  viewedAt = -Infinity;
  #entries = new Map<string, Entry>();
  #byNumber = new Map<number, Entry>();
  #withContents: Entry[] = [];
  #tree?: Tree;
  #whole = "";
  #lastNumber = 0;

  constructor(id: number, source: PanelSource) {
    this.id = id;
    this.source = source;
  }

  get values(): Record<string, unknown> {
    return Object.fromEntries(
      this.#entries.values().flatMap(({ given: { id }, node, kept }) =>
        id && "value" in node ? [[id, kept ?? node.value]] : []
      ),
    );
  }

  entry(number: number): Entry | undefined {
    return this.#byNumber.get(number);
  }

  isDue(tick: number): boolean {
    const { every = Infinity, hasChanged } = this.source;
    if (hasChanged?.() || tick - this.viewedAt >= every * TICKS_PER_SECOND) this.isStale = true;
    return this.isStale ||= this.#withContents.some(({ contents }) => contents!.holder.revision !== contents!.revision);
  }

  /** If it throws, the panel stays as it was. */
  view(tick: number, look: BuilderTools["look"]): void {
    const { subject, files, header, view } = this.source;
    [this.isStale, this.viewedAt, this.#withContents] = [false, tick, []];
    const { entries } = view(
      new TreeBuilder(this.#entries, { subject, files, look, newNumber: () => ++this.#lastNumber }),
    );
    const tree = { ...header, nodes: Object.fromEntries(entries.values().map(({ number, node }) => [number, node])) };
    const whole = JSON.stringify(diff({}, tree));
    if (whole.length > MAX_TREE_LENGTH) {
      throw new RangeError(`${subject} is over ${MAX_TREE_LENGTH} characters as JSON`);
    }
    this.#entries = entries;
    this.#byNumber = new Map(entries.values().map((entry) => [entry.number, entry]));
    this.#withContents = entries.values().filter(({ contents }) => contents).toArray();
    if (whole !== this.#whole) [this.#tree, this.#whole] = [tree, whole];
  }

  /** Brings its viewers up to date. `spend` is given the size of each one's news, and says whether it can go now. */
  tell(outbox: Outbox, spend: (avatar: Avatar, length: number) => boolean): void {
    const tree = this.#tree, patches = new Map<Tree | undefined, string>([[undefined, this.#whole]]);
    if (!tree) return;
    for (const [avatar, viewer] of this.viewers) {
      if (viewer.tree === tree && (viewer.heard === viewer.toldHeard || this.isStale)) continue;
      const patch = patches.getOrInsertComputed(viewer.tree, (old) => {
        const changes = JSON.stringify(diff(old!, tree));
        return changes.length < this.#whole.length ? changes : this.#whole;
      });
      if (!spend(avatar, patch.length)) continue;
      const items = this.#withContents.flatMap(({ node }) => node.type === "slots" && node.items || []);
      Object.assign(viewer, { tree, toldHeard: this.isStale ? viewer.toldHeard : viewer.heard });
      outbox.reply(avatar.session, { type: "panel", id: this.id, heard: viewer.toldHeard, patch, items });
    }
  }
}
