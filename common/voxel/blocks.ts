/** The state of an empty cell. */
export const AIR = 0;
export const AIR_ID = "air";

/** The state of a cell that is not loaded, or cannot be read. It is an opaque solid. */
export const UNKNOWN = 0xffff;

/** No block has these states or higher ones. In a model's grid they stand for its colours, as glass and as opaque. */
export const FIRST_GLASS = 0xfe00;
export const FIRST_PAINT = 0xff00;
export const MAX_PAINTS = 255;

export const DRAWS = ["opaque", "cutout", "translucent", "liquid", "plant"] as const;
export type Draw = typeof DRAWS[number];

/** What the core needs to know of a block. */
export interface BlockTraits {
  draw: Draw;
  solid: boolean;
  /** Red, green and blue, from 0 to 15. */
  light: number[];
  /** The levels that light loses in the block, if it is not opaque. Above 0, it also stops direct sky light. */
  shade: number;
}

export interface BlockType extends BlockTraits {
  /** The number that stands for it in this world's chunks. */
  state: number;
  id: string;
  label: string;
  /** Top, side and bottom, as indices into the textures of its `Content`. */
  textures: number[];
  sways: boolean;
}

export const MAX_TEXTURE_SIZE = 128;
export const MAX_TEXTURES = 2047;

export interface TemplateType {
  id: string;
  label: string;
  /** The number of its model, or 0. */
  model: number;
  /** Whether players can take one from the palette. */
  isListed: boolean;
  /** The path of the bitmap font of its captions, or "". */
  font: string;
}

/** What the loaded mods define. A state or a template that is not among them belongs to a mod that is gone. */
export interface Content {
  blocks: BlockType[];
  templates: TemplateType[];
  /** The hash of the blocks' pictures, in a `texture_pack.ts`. */
  textures: string;
  /** The mods' sounds and fonts. A path starts with its mod's id. */
  files: { path: string; hash: string }[];
}

/** Finds blocks by state and by id. */
export class BlockTable {
  readonly #byState = new Map<number, BlockType>();
  readonly #byId = new Map<string, BlockType>();

  constructor(blocks: Iterable<BlockType> = []) {
    for (const block of blocks) {
      this.#byState.set(block.state, block);
      this.#byId.set(block.id, block);
    }
  }

  get all(): BlockType[] {
    return [...this.#byState.values()];
  }

  byState(state: number): BlockType | undefined {
    return this.#byState.get(state);
  }

  byId(id: string): BlockType | undefined {
    return this.#byId.get(id);
  }

  isSolid(state: number): boolean {
    return state !== AIR && (this.byState(state)?.solid ?? true);
  }

  /** Whether a placed block takes this one's place, as it does with air, water and grass. */
  givesWay(state: number): boolean {
    const draw = this.byState(state)?.draw;
    return state === AIR || draw === "liquid" || draw === "plant";
  }
}
