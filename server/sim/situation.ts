import { TERRAIN } from "../../common/voxel/coordinates.ts";
import type { Doer, Hit, Player } from "../modding/api/mod.ts";

export const CONSOLE = "console";
const PLAYER = "player:";

/** Where something happens, and who is behind it. All that it leads to within the same call shares this. */
export interface Situation {
  /** The id of its terrain. */
  world: number;
  by?: Doer;
  isConsole?: boolean;
  /** Whose click or command it is, and what the click was on. */
  player?: Player;
  hit?: Hit;
  /** Present if its changes can be undone, as one. The number is given with the first. */
  deed?: { number?: number };
}

/** Who has made a change, as the journal has it. */
export interface Cause {
  actor: string;
  /** The mod or the command, or "" by hand. */
  via: string;
  deed: number;
}

export function actorNamed(name: string): string {
  return PLAYER + name;
}

export function playerOf(actor: string): string | undefined {
  return actor.startsWith(PLAYER) ? actor.slice(PLAYER.length) : undefined;
}

export class Situations {
  current: Situation = { world: TERRAIN };

  during<Value>(situation: Situation, action: () => Value): Value {
    const outer = this.current;
    this.current = situation;
    try {
      return action();
    } finally {
      this.current = outer;
    }
  }

  /** The same situation, in another world. */
  within<Value>(world: number, action: () => Value): Value {
    return world === this.current.world ? action() : this.during({ ...this.current, world }, action);
  }

  /** For what happens later because of this: it has the same player to blame, but is no part of their deed. */
  get aftermath(): Situation {
    const { world, by } = this.current;
    return { world, by: by && { name: by.name, isAdmin: false } };
  }

  actor(mod: string): string {
    const { by, isConsole } = this.current;
    return by ? actorNamed(by.name) : isConsole ? CONSOLE : `mod:${mod}`;
  }
}
