import { AIR, AIR_ID, type BlockType, FIRST_GLASS, MAX_TEXTURES, UNKNOWN } from "../../../common/voxel/blocks.ts";
import { BlockTable, shapesByName, variantsOf } from "../../../common/voxel/block_table.ts";
import type { Image } from "../../../common/assets/image.ts";
import { nameOf, paintOf } from "../../../common/voxel/kinds.ts";
import { type Model, modelOf } from "../../../common/voxel/model.ts";
import { CUBE, MAX_SHAPES, type ShapeType } from "../../../common/voxel/shapes.ts";
import { DIRECTIONS } from "../../../common/voxel/orientation.ts";
import type { BlockInfo } from "../../modding/api/mod.ts";
import { catalogueOf } from "../../formats/block_catalogue.ts";
import { BlockMap, summarize } from "../../formats/builds/mod.ts";
import type { Layers } from "./finishes.ts";
import type { BlockDraft } from "./block_options.ts";
import type { Outbox } from "../outbox.ts";
import { unknownName } from "../suggest.ts";

const MOST_NOTES = 200;
/** The mesher is fastest with cubes below 255, so shapes and levels keep out of their way. */
const FIRST_VARIANT = 0x1000;

function runsOf(states: number[]): BlockType["variants"] {
  const runs: BlockType["variants"] = [];
  for (const state of states) {
    const last = runs.at(-1);
    if (last && last.first + last.count === state) last.count++;
    else runs.push({ first: state, count: 1 });
  }
  return runs;
}

const fingerprints = new WeakMap<Layers, string>();

function fingerprint(layers: Layers): string {
  return fingerprints.getOrInsertComputed(layers, () => layers.map(({ data }) => data.toBase64()).join());
}

/**
 * Gives each block id a state. A world only ever adds to this table, and saves it with its chunks, so a state means the
 * same block whichever mods come and go.
 */
export class BlockRegistry {
  readonly content: {
    blocks: BlockType[];
    shapes: ShapeType[];
    images: Image[];
    maps: Image[];
    aliases: [string, string][];
  } = {
    blocks: [],
    shapes: [],
    images: [],
    maps: [],
    aliases: [],
  };
  /** The ids that a new player's hotbar starts with. */
  readonly starters: string[] = [];
  readonly table: BlockTable = new BlockTable();
  /** 1 for each state that stops players. */
  readonly solids: Uint8Array = new Uint8Array(UNKNOWN + 1).fill(1, AIR + 1);
  /** `idOf` as a table, for hot loops. */
  readonly idsByState: (string | undefined)[] = new Array(UNKNOWN + 1).fill(AIR_ID, AIR, AIR + 1);
  readonly #ids = new Map<number, string>([[AIR, AIR_ID]]);
  readonly #states = new Map<string, number>();
  readonly #textureIndices = new Map<string, number>();
  readonly #infos = new Map<number, BlockInfo>();
  readonly #outbox: Outbox;
  readonly #next = { block: AIR + 1, variant: FIRST_VARIANT };
  #map?: BlockMap;

  constructor(saved: [number, string][], outbox: Outbox) {
    this.#outbox = outbox;
    for (const [state, id] of saved) this.#remember(state, id);
  }

  /** Adds all of a mod's blocks and shapes, or throws and adds none. */
  add(drafts: BlockDraft[], newShapes: ShapeType[], aliases: [string, string][]): void {
    const newTextures = new Set(drafts.flatMap(({ textures }) => textures.map(fingerprint)));
    const types = [...this.content.shapes, ...newShapes], shapes = shapesByName(types);
    const variants = drafts.map((draft) => variantsOf(draft, shapes).map(({ id }) => id));
    if (newTextures.union(this.#textureIndices).size > MAX_TEXTURES) {
      throw new Error(`all mods together can have ${MAX_TEXTURES} different textures`);
    }
    if (types.length > MAX_SHAPES) throw new Error(`all mods together can have ${MAX_SHAPES} shapes`);
    if (
      this.#ids.size +
          [...drafts.map(({ id }) => id), ...variants.flat()].filter((id) => !this.#states.has(id)).length >
        FIRST_GLASS - FIRST_VARIANT
    ) {
      throw new Error(
        `a world can know ${FIRST_GLASS - FIRST_VARIANT} states of blocks, counting each shape and orientation`,
      );
    }
    const blocks = drafts.map(({ hotbar, ...draft }, i) => {
      const state = this.#assign(draft.id, "block"), textures = draft.textures.map((texture) => this.#indexOf(texture));
      const others = variants[i].map((id) => this.#assign(id, "variant"));
      for (const each of [state, ...others]) this.solids[each] = Number(draft.solid);
      if (hotbar) this.starters.push(draft.id);
      return { ...draft, state, textures, variants: runsOf(others) };
    });
    this.content.blocks.push(...blocks);
    this.table.add(blocks, newShapes);
    this.content.shapes = types;
    for (const alias of aliases) this.content.aliases.push(alias);
    this.#map = undefined;
  }

  /** The block that each kind of a model is built of. */
  statesFor(kinds: string[]): number[] {
    return kinds.map((kind) =>
      kind ? this.#find(kind) ?? this.stateOf(this.#blockMap.blockFor(this.#checked(kind))) : AIR
    );
  }

  /** What a model's colours become when it is built. */
  describeColors({ voxels }: Model): string[] {
    if (!voxels.kinds.some(paintOf)) return [];
    const report = [...voxels.census()].filter(([kind]) => paintOf(kind))
      .map(([from, count]) => ({ from, to: this.#blockMap.blockFor(from), count, by: "color" as const }));
    return summarize(report, MOST_NOTES);
  }

  /** Gives a model our blocks in place of other games', and says which. Those of the mod `loading` are taken on trust. */
  adopt(model: Model, loading?: string): { model: Model; notes: string[] } {
    const isOurs = (kind: string): boolean =>
      !kind || this.#find(kind) !== undefined || kind.startsWith(`${loading}:`) || !!paintOf(kind);
    if (model.voxels.kinds.every(isOurs)) return { model, notes: [] };
    const { report, voxels } = this.#blockMap.toOurs(
      model.voxels.mapped((kind) => isOurs(kind) ? "" : this.#checked(kind)),
    );
    voxels.paste(model.voxels.mapped((kind) => isOurs(kind) ? kind : ""), 0, 0, 0);
    return { model: modelOf(voxels, model), notes: summarize(report, MOST_NOTES) };
  }

  /** Also for a block whose mod is gone. */
  idOf(state: number): string {
    const id = this.idsByState[state];
    if (id === undefined) throw new Error(`block state ${state} has no name in this world`);
    return id;
  }

  /** Accepts every id that `idOf` gives, so that a mod can move blocks that it does not know. */
  stateOf(id: string): number {
    const state = this.#find(id), block = state === undefined && this.table.byId(nameOf(String(id)));
    if (block) {
      const options = block.flows ? "a level from 1 to 8" : `facing, up, and a shape of ${block.shapes.join(", ")}`;
      throw new Error(`there is no ${String(id).slice(0, 200)}: ${block.id} takes ${options}`);
    }
    if (state === undefined) throw unknownName("block", id, [AIR_ID, ...this.content.blocks.map((block) => block.id)]);
    return state;
  }

  infoOf(id: string): BlockInfo | undefined {
    const type = this.table.byId(String(id));
    return type && this.#infos.getOrInsertComputed(type.state, () => {
      const { block, label, material, draw, solid, level, form } = type,
        { front = 4, up = 2 } = form?.orientation ?? {};
      return Object.freeze({
        block: block.id,
        label,
        material,
        draw,
        solid,
        level,
        shape: form?.shape.type.name ?? CUBE,
        facing: DIRECTIONS[front],
        up: DIRECTIONS[up],
      });
    });
  }

  materialOf(state: number): string {
    return this.table.byState(state)?.material ?? "other";
  }

  isKnown(state: number): boolean {
    return this.#ids.has(state);
  }

  #find(id: string): number | undefined {
    return id === AIR_ID ? AIR : this.#states.get(id) ?? this.table.byId(String(id))?.state;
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

  #assign(id: string, kind: "block" | "variant"): number {
    if (this.#states.has(id)) return this.#states.get(id)!;
    while (this.#ids.has(this.#next[kind])) this.#next[kind]++;
    this.#remember(this.#next[kind], id);
    this.#outbox.save.states.push([this.#next[kind], id]);
    return this.#next[kind];
  }

  #remember(state: number, id: string): void {
    this.#ids.set(state, id);
    // As a key it is interned, and then a mod compares it with a literal by address.
    this.idsByState[state] = Object.keys({ [id]: true })[0];
    this.#states.set(id, state);
  }

  #indexOf(layers: Layers): number {
    return this.#textureIndices.getOrInsertComputed(fingerprint(layers), () => {
      this.content.maps.push(...layers.slice(1));
      return this.content.images.push(layers[0]) - 1;
    });
  }
}
