import * as v from "valibot";
import { type MaterialSound, MAX_SOUND_TAKES, SOUND_OCCASIONS } from "../../../common/voxel/material_sounds.ts";
import type { Author } from "../mods/guard.ts";
import { checkOptions, checkValue, labelSchema } from "../options.ts";

const MAX_SOUNDS = 1024;
const FILES = `must be the path of a sound, or a list of up to ${MAX_SOUND_TAKES}`;
const files = v.optional(
  v.union([v.string(), v.pipe(v.array(v.string()), v.maxLength(MAX_SOUND_TAKES, FILES))], FILES),
);
const entries = Object.fromEntries(SOUND_OCCASIONS.map((occasion) => [occasion, files]));

/** The files that mods give for the sounds of blocks. A later mod's take the place of an earlier one's. */
export class MaterialSounds {
  #all: (MaterialSound & { author: Author })[] = [];

  get types(): MaterialSound[] {
    return [
      ...new Map(this.#all.map(({ author: _, ...sound }) => [`${sound.occasion} ${sound.material}`, sound])).values(),
    ];
  }

  /** `publish` checks a file, and gives its path for browsers. */
  declare(author: Author, name: unknown, options: unknown, publish: (path: string) => string): void {
    const material = checkValue("a material", labelSchema, name),
      given = checkOptions(`the sounds of "${name}"`, entries, options);
    for (const occasion of SOUND_OCCASIONS.filter((occasion) => given[occasion] !== undefined)) {
      if (this.#all.length >= MAX_SOUNDS) throw new RangeError(`materials have at most ${MAX_SOUNDS} sounds in all`);
      this.#all.push({ author, material, occasion, paths: [given[occasion]!].flat().map(publish) });
    }
  }

  forget(author: Author): void {
    this.#all = this.#all.filter((sound) => sound.author !== author);
  }
}
