import type { BlockOptions } from "hewn";
import { lantern, marble, masonry, pane, plaster, plate, shingles, stainedPane } from "./art/crafted.ts";
import { doorFoot, doorHead, hatch, ladder } from "./art/fittings.ts";
import { cobbles, facets, fringe, moss, nuggets, powder, ripples, rock, soil, strata, turf } from "./art/ground.ts";
import { over, paint, type Painting, type Ramp, ramp } from "./art/paint.ts";
import { fern, flower, mushroom, torch, tuft, twigs } from "./art/plants.ts";
import { bark, birchBark, bookshelf, cactusSide, leaves, planks, rings } from "./art/wood.ts";

type Blocks = Record<string, BlockOptions>;
type Light = [number, number, number];

const DYES = {
  white: 0xe9e7e0,
  gray: 0x85888c,
  black: 0x2e3036,
  brown: 0x7d5538,
  red: 0xbf4038,
  orange: 0xe58634,
  yellow: 0xefc845,
  lime: 0x8fc445,
  green: 0x44884a,
  cyan: 0x38a7ad,
  blue: 0x3c68bd,
  purple: 0x8353b0,
  pink: 0xe88fb2,
};

const LAMPS: Record<string, [number, Light]> = {
  white: [0xe4eeff, [15, 15, 15]],
  red: [0xff4a3a, [15, 4, 3]],
  orange: [0xff9430, [15, 10, 3]],
  green: [0x4be05c, [4, 15, 5]],
  cyan: [0x3fe0e8, [3, 14, 15]],
  blue: [0x4a74ff, [4, 7, 15]],
  purple: [0xb05cff, [12, 4, 15]],
  pink: [0xff78bd, [15, 7, 12]],
};

const GRASS = ramp(0x6fa24a, 0.85), DRY_GRASS = ramp(0xa9ad4f, 0.75), SNOW = ramp(0xeaf0f7, 0.3);
const STONE = ramp(0x918f8c, 0.95), SAND = ramp(0xe0cf9a, 0.45), OAK = ramp(0xb58a52), STAINED_OAK = ramp(0x9c6b3c);
const dirt = soil(ramp(0x916b46), 2), stone = rock(STONE, 3), cobblestone = cobbles(ramp(0x918f8c), 8, 3);

function cube(painting: Painting, more: BlockOptions = {}): BlockOptions {
  return { texture: paint(painting), ...more };
}

function column(top: Painting, side: Painting, bottom: Painting = top): BlockOptions {
  return { texture: { top: paint(top), side: paint(side), bottom: paint(bottom) } };
}

function plant(painting: Painting, more: BlockOptions = {}): BlockOptions {
  return cube(painting, { draw: "plant", sways: true, ...more });
}

function door(side: Painting, more: BlockOptions = {}): BlockOptions {
  return { ...column(planks(STAINED_OAK, 3), side), draw: "cutout", shapes: ["door", "open_door"], ...more };
}

function foliage(hex: number, seed: number): BlockOptions {
  return cube(leaves(ramp(hex), seed), { draw: "cutout", shade: 1 });
}

function tree(name: string, wood: Ramp, rind: Painting, leafHex: number): Blocks {
  return {
    [`${name}_log`]: column(rings(wood, rind), rind),
    [`${name}_planks`]: cube(planks(wood, name.length)),
    [`${name}_leaves`]: foliage(leafHex, name.length),
  };
}

function each<Value>(table: Record<string, Value>, suffix: string, make: (value: Value) => BlockOptions): Blocks {
  return Object.fromEntries(Object.entries(table).map(([name, value]) => [name + suffix, make(value)]));
}

const { red, orange, yellow, green, cyan, blue, purple } = DYES;

/** In the order of the palette. */
export const BLOCKS: Blocks = {
  grass: column(turf(GRASS, 1), fringe(GRASS, dirt, 1), dirt),
  dry_grass: column(turf(DRY_GRASS, 1), fringe(DRY_GRASS, dirt, 1), dirt),
  snowy_grass: column(powder(SNOW, 4), fringe(SNOW, dirt, 4), dirt),
  dirt: cube(dirt),
  sand: cube(powder(SAND, 5)),
  sandstone: column(powder(ramp(0xd6bd84, 0.4), 6), strata(ramp(0xd6bd84, 0.7), 6)),
  gravel: cube(cobbles(ramp(0x968f88, 0.8), 7, 5)),
  snow: cube(powder(SNOW, 4)),
  ice: cube(facets(ramp(0xaed3f2, 0.35), 9)),
  water: cube(ripples(ramp(0x2b78b8, 0.6, 175), 10), { draw: "liquid", shade: 1, flows: true }),
  lava: cube(ripples(ramp(0xe2571c, 2.2, 250), 11), { draw: "liquid", light: [15, 9, 3], flows: true }),
  stone: cube(stone),
  slate: cube(rock(ramp(0x555a66), 13)),
  ...each(
    { coal: 0x33343a, iron: 0xd2a488, copper: 0x4fb596, gold: 0xf0c23c, diamond: 0x6fe0ec },
    "_ore",
    (hex) => cube(over(nuggets(ramp(hex)), stone)),
  ),
  crystal: cube(facets(ramp(0xb184f0), 14), { light: [10, 6, 13] }),

  cobblestone: cube(cobblestone),
  mossy_cobblestone: cube(over(moss(15), cobblestone)),
  stone_brick: cube(masonry(ramp(0x95979b), ramp(0x5d6068), 16, 8)),
  brick: cube(masonry(ramp(0xa9553f), ramp(0xbdb2a2, 0.6), 8, 4)),
  sandstone_brick: cube(masonry(ramp(0xd9c18a, 0.6), ramp(0xa88d5e), 8, 8)),
  marble: cube(marble(ramp(0xe8e5df, 0.5))),
  roof_tiles: cube(shingles(ramp(0xb85c3c))),
  slate_tiles: cube(shingles(ramp(0x566275))),
  ...each({ iron: 0xd5d8de, copper: 0xe08a5e, gold: 0xf7cd55 }, "_plate", (hex) => cube(plate(ramp(hex, 0.5)))),

  ...tree("oak", OAK, bark(ramp(0x6e5134), 16), 0x4f9339),
  ...tree("birch", ramp(0xd8c48e, 0.8), birchBark(17), 0x86b349),
  ...tree("spruce", ramp(0x7d5a38), bark(ramp(0x513a28), 18), 0x37704c),
  ...tree("cherry", ramp(0xd9a394, 0.8), bark(ramp(0x54363b), 19), 0xeaa6c4),
  dark_planks: cube(planks(ramp(0x513823), 7)),
  autumn_leaves: foliage(0xd9822f, 20),
  bookshelf: column(planks(OAK, 3), bookshelf(OAK)),
  ladder: cube(ladder(OAK), { draw: "cutout", shapes: ["ladder"], climbable: true, solid: false }),
  door: door(doorFoot(STAINED_OAK)),
  door_top: door(doorHead(STAINED_OAK), { label: "Door", palette: false }),
  trapdoor: cube(hatch(STAINED_OAK), { shapes: ["trapdoor", "open_trapdoor"] }),

  glass: cube(pane(ramp(0xcfe6ee, 0.7)), { draw: "cutout" }),
  ...each(
    { red, orange, yellow, green, cyan, blue, purple },
    "_glass",
    (hex) => cube(stainedPane(hex), { draw: "translucent" }),
  ),
  lamp: cube(lantern(0xffc25c), { light: [15, 13, 10] }),
  torch: plant(torch(), { sways: false, light: [14, 11, 7] }),
  ...each(LAMPS, "_lamp", ([hex, light]) => cube(lantern(hex), { light })),
  ...each(DYES, "_block", (hex) => cube(plaster(ramp(hex, 0.4)))),

  tall_grass: plant(tuft(ramp(0x679c45, 1.3))),
  dry_tuft: plant(tuft(ramp(0xb3b056))),
  fern: plant(fern(ramp(0x4c8f48))),
  poppy: plant(flower(0xdb4038, 0x3a2a2a)),
  buttercup: plant(flower(0xf5d13f, 0xe08e2b)),
  cornflower: plant(flower(0x5a82e6, 0xd9e2ff)),
  daisy: plant(flower(0xf0efe8, 0xf2c53d)),
  dead_bush: plant(twigs(ramp(0x96703f)), { sways: false }),
  mushroom: plant(mushroom(0xcc4536), { sways: false }),
  glowcap: plant(mushroom(0x4fdcd2), { sways: false, light: [3, 9, 10] }),
  cactus: column(rings(ramp(0x7fb45a, 0.7), cactusSide(ramp(0x4f9145))), cactusSide(ramp(0x4f9145))),
};

/** It leaves three slots for what other mods give. */
export const HOTBAR: string[] = ["stone_brick", "brick", "oak_log", "oak_planks", "glass", "lamp"];

/** The first whose pattern fits a block's name. */
const MATERIALS = Object.entries({
  water: /^water$/,
  lava: /^lava$/,
  sand: /^sand$/,
  snow: /^(snow|ice)$/,
  gravel: /^gravel$/,
  metal: /_plate$/,
  soil: /grass$|^dirt$/,
  wood: /_log$|_planks$|^(bookshelf|ladder)$|door/,
  plant: /_leaves$|^cactus$/,
  glass: /glass$|lamp$|^crystal$/,
});

export function materialOf(name: string, { draw }: BlockOptions): string {
  return draw === "plant" ? "plant" : MATERIALS.find(([, pattern]) => pattern.test(name))?.[0] ?? "stone";
}
