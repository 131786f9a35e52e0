// What other mods can ask of this one.
import type { Mod } from "hewn";

export interface LiquidOptions {
  /** The seconds that it takes to flow one block. */
  delay: number;
  /** The levels that it loses with each block, from 1 to 7. */
  loss: number;
  /** Whether a new source forms between two others, and its lakes fill the hollows beside them. */
  renews?: boolean;
}

/** Both are chances from 0 to 1, for each time that a flame beside it flickers. */
export interface Fuel {
  /** That a spark which lands beside it becomes a flame. */
  catches: number;
  /** That it is gone. */
  burns: number;
}

/** Call these during `setup`. Two take the calling mod, since a behaviour belongs to the mod that is loading. */
export interface Rules {
  /** Makes a block flow. It needs `flows: true`. */
  liquid(owner: Mod, id: string, options: LiquidOptions): void;
  /** Makes a block fall like sand. */
  falling(owner: Mod, id: string): void;
  /** Says how a material burns, or one block by its full id. Undefined is for not at all. */
  fuel(materialOrId: string, fuel: Fuel | undefined): void;
}

declare module "hewn" {
  interface Services {
    "elements:rules": Rules;
  }
}
