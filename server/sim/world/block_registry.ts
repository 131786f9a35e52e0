import {
  AIR,
  AIR_ID,
  BlockTable,
  type Content,
  FIRST_PAINT,
  MAX_TEXTURES,
  type Texture,
} from "../../../common/voxel/blocks.ts";
import type { BlockDraft } from "./block_options.ts";
import type { Outbox } from "../outbox.ts";
import { unknownName } from "../suggest.ts";

function fingerprint({ format, data }: Texture): string {
  return `${format}:${data.toBase64()}`;
}

/**
 * Gives each block id a state. A world only ever adds to this table, and saves it with its chunks, so a state means the
 * same block whichever mods come and go.
 */
export class BlockRegistry {
  readonly content: Omit<Content, "templates"> = { blocks: [], textures: [] };
  /** The ids that a new player's hotbar starts with. */
  readonly starters: string[] = [];
  table: BlockTable = new BlockTable();
  readonly #ids = new Map<number, string>([[AIR, AIR_ID]]);
  readonly #states = new Map<string, number>();
  readonly #textureIndices = new Map<string, number>();
  readonly #materials = new Map<number, string>();
  readonly #outbox: Outbox;
  #nextState = AIR + 1;

  constructor(saved: [number, string][], outbox: Outbox) {
    this.#outbox = outbox;
    for (const [state, id] of saved) this.#remember(state, id);
  }

  /** Adds all of the blocks, or throws and adds none. */
  add(drafts: BlockDraft[]): void {
    const newTextures = new Set(drafts.flatMap(({ textures }) => textures.map(fingerprint)));
    if (newTextures.union(this.#textureIndices).size > MAX_TEXTURES) {
      throw new Error(`all mods together can have ${MAX_TEXTURES} different textures`);
    }
    if (this.#nextState + drafts.filter(({ id }) => !this.#states.has(id)).length > FIRST_PAINT) {
      throw new Error(`a world can know ${FIRST_PAINT - 1} different blocks`);
    }
    for (const { material, hotbar, ...draft } of drafts) {
      const state = this.#states.get(draft.id) ?? this.#assign(draft.id);
      this.content.blocks.push({ ...draft, state, textures: draft.textures.map((texture) => this.#indexOf(texture)) });
      this.#materials.set(state, material);
      if (hotbar) this.starters.push(draft.id);
    }
    this.table = new BlockTable(this.content.blocks);
  }

  /** Also for a block whose mod is gone. */
  idOf(state: number): string {
    const id = this.#ids.get(state);
    if (id === undefined) throw new Error(`block state ${state} has no name in this world`);
    return id;
  }

  /** Accepts every id that `idOf` gives, so that a mod can move blocks that it does not know. */
  stateOf(id: string): number {
    const state = id === AIR_ID ? AIR : this.#states.get(id);
    if (state === undefined) throw unknownName("block", id, [AIR_ID, ...this.content.blocks.map((block) => block.id)]);
    return state;
  }

  materialOf(state: number): string {
    return this.#materials.get(state) ?? "other";
  }

  /** The highest state in use. */
  get lastState(): number {
    return this.#nextState - 1;
  }

  #assign(id: string): number {
    const state = this.#nextState;
    this.#remember(state, id);
    this.#outbox.save.states.push([state, id]);
    return state;
  }

  #remember(state: number, id: string): void {
    this.#ids.set(state, id);
    this.#states.set(id, state);
    this.#nextState = Math.max(this.#nextState, state + 1);
  }

  #indexOf(texture: Texture): number {
    const key = fingerprint(texture);
    if (!this.#textureIndices.has(key)) this.#textureIndices.set(key, this.content.textures.push(texture) - 1);
    return this.#textureIndices.get(key)!;
  }
}
