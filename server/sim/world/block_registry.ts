import { AIR, AIR_ID, BlockTable, type BlockType, FIRST_GLASS, MAX_TEXTURES } from "../../../common/voxel/blocks.ts";
import type { Image } from "../../../common/assets/image.ts";
import { paintOf } from "../../../common/voxel/kinds.ts";
import { type Model, modelOf } from "../../../common/voxel/model.ts";
import { catalogueOf } from "../../formats/block_catalogue.ts";
import { BlockMap, summarize } from "../../formats/builds/mod.ts";
import type { BlockDraft } from "./block_options.ts";
import type { Outbox } from "../outbox.ts";
import { unknownName } from "../suggest.ts";

const MOST_NOTES = 200;

function fingerprint({ data }: Image): string {
  return data.toBase64();
}

/**
 * Gives each block id a state. A world only ever adds to this table, and saves it with its chunks, so a state means the
 * same block whichever mods come and go.
 */
export class BlockRegistry {
  readonly content: { blocks: BlockType[]; images: Image[]; aliases: [string, string][] } = {
    blocks: [],
    images: [],
    aliases: [],
  };
  /** The ids that a new player's hotbar starts with. */
  readonly starters: string[] = [];
  table: BlockTable = new BlockTable();
  readonly #ids = new Map<number, string>([[AIR, AIR_ID]]);
  readonly #states = new Map<string, number>();
  readonly #textureIndices = new Map<string, number>();
  readonly #materials = new Map<number, string>();
  readonly #outbox: Outbox;
  #nextState = AIR + 1;
  #map?: BlockMap;

  constructor(saved: [number, string][], outbox: Outbox) {
    this.#outbox = outbox;
    for (const [state, id] of saved) this.#remember(state, id);
  }

  /** Adds all of the blocks, or throws and adds none. */
  add(drafts: BlockDraft[], aliases: [string, string][]): void {
    const newTextures = new Set(drafts.flatMap(({ textures }) => textures.map(fingerprint)));
    if (newTextures.union(this.#textureIndices).size > MAX_TEXTURES) {
      throw new Error(`all mods together can have ${MAX_TEXTURES} different textures`);
    }
    if (this.#nextState + drafts.filter(({ id }) => !this.#states.has(id)).length > FIRST_GLASS) {
      throw new Error(`a world can know ${FIRST_GLASS - 1} different blocks`);
    }
    for (const { material, hotbar, ...draft } of drafts) {
      const state = this.#states.get(draft.id) ?? this.#assign(draft.id);
      this.content.blocks.push({ ...draft, state, textures: draft.textures.map((texture) => this.#indexOf(texture)) });
      this.#materials.set(state, material);
      if (hotbar) this.starters.push(draft.id);
    }
    this.table = new BlockTable(this.content.blocks);
    for (const alias of aliases) this.content.aliases.push(alias);
    this.#map = undefined;
  }

  /** The block that each kind of a model is built of. */
  statesFor(kinds: string[]): number[] {
    return kinds.map((kind) =>
      kind ? this.#states.get(kind) ?? this.stateOf(this.#blockMap.blockFor(this.#checked(kind))) : AIR
    );
  }

  /** Gives a model our blocks in place of other games', and says which. Those of the mod `loading` are taken on trust. */
  adopt(model: Model, loading?: string): { model: Model; notes: string[] } {
    const isOurs = (kind: string): boolean =>
      !kind || this.#states.has(kind) || kind.startsWith(`${loading}:`) || !!paintOf(kind);
    if (model.voxels.kinds.every(isOurs)) return { model, notes: [] };
    const { report } = this.#blockMap.toOurs(model.voxels.mapped((kind) => isOurs(kind) ? "" : this.#checked(kind)));
    const voxels = model.voxels.mapped((kind) =>
      isOurs(kind) ? kind : this.#blockMap.blockFor(kind).replace(/^air$/, "")
    );
    return { model: modelOf(voxels, model), notes: summarize(report, MOST_NOTES) };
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

  get #blockMap(): BlockMap {
    return this.#map ??= new BlockMap(catalogueOf(this.content));
  }

  /** A name that claims to be of a running mod is a slip, and no foreign block. */
  #checked(kind: string): string {
    const prefix = kind.slice(0, kind.indexOf(":") + 1);
    if (prefix && this.content.blocks.some(({ id }) => id.startsWith(prefix))) this.stateOf(kind);
    return kind;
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

  #indexOf(texture: Image): number {
    const key = fingerprint(texture);
    if (!this.#textureIndices.has(key)) this.#textureIndices.set(key, this.content.images.push(texture) - 1);
    return this.#textureIndices.get(key)!;
  }
}
