/** No tree reaches farther than this from its trunk, or higher than this above the ground. */
export const TREE_REACH = 5;
export const TREE_HEIGHT = 18;

/** Puts a block at an offset from the foot of the trunk. */
type Put = (x: number, y: number, z: number, name: string) => void;
type Grow = (put: Put, random: () => number) => void;

function trunk(put: Put, height: number, log: string): void {
  for (let y = 0; y < height; y++) put(0, y, 0, log);
}

/** A ball of leaves with a ragged surface. */
function crown(
  put: Put,
  random: () => number,
  [cx, cy, cz]: number[],
  radius: number,
  height: number,
  leaf: string,
): void {
  const reach = Math.floor(radius), rise = Math.floor(height), flat = radius ** 2;
  // Subtracting never gives -0, which would make every index a float.
  for (let y = 0 - rise; y <= rise; y++) {
    const upright = (y * (y < 0 ? 1.3 : 1)) ** 2 / height ** 2;
    for (let z = 0 - reach; z <= reach; z++) {
      for (let x = 0 - reach; x <= reach; x++) {
        const depth = (x * x + z * z) / flat + upright;
        if (depth < 1.02 - random() * 0.22) put(cx + x, cy + y, cz + z, leaf);
      }
    }
  }
}

function round(log: string, leaf: string, shortest: number, radius: number, height: number): Grow {
  return (put, random) => {
    const top = shortest + Math.floor(random() * 3);
    trunk(put, top + 1, log);
    crown(put, random, [0, top, 0], radius + random() * 0.5, height, leaf);
  };
}

/** A trunk that forks into boughs, each with its own crown. */
function branching(log: string, leaf: string, shortest: number, height: number): Grow {
  return (put, random) => {
    const top = shortest + Math.floor(random() * 3), turn = random() * Math.PI * 2;
    trunk(put, top + 2, log);
    crown(put, random, [0, top + 2, 0], 3.4, height, leaf);
    for (let bough = 0; bough < 3; bough++) {
      const angle = turn + bough * 2.1, y = top - Math.floor(random() * 2);
      const [x, z] = [Math.cos(angle), Math.sin(angle)].map((part) => Math.round(part * 2.4));
      put(Math.round(x / 2), y - 1, Math.round(z / 2), log);
      put(x, y, z, log);
      crown(put, random, [x, y + 1, z], 3.1, height, leaf);
    }
  };
}

export const TREES = {
  oak: round("oak_log", "oak_leaves", 4, 2.9, 2.6),
  maple: round("oak_log", "autumn_leaves", 5, 3, 3),
  birch: round("birch_log", "birch_leaves", 6, 2.2, 3.7),
  greatOak: branching("oak_log", "oak_leaves", 6, 2.6),
  cherry: branching("cherry_log", "cherry_leaves", 4, 2.2),
  acacia: branching("oak_log", "birch_leaves", 4, 1.25),
  bush: (put, random) => crown(put, random, [0, 0, 0], 1.7 + random() * 0.6, 1.7, "oak_leaves"),
  cactus: (put, random) => trunk(put, 2 + Math.floor(random() * 3), "cactus"),
  spruce(put: Put, random: () => number): void {
    const top = 9 + Math.floor(random() * 6);
    trunk(put, top - 1, "spruce_log");
    for (let y = top + 1; y >= 3; y--) {
      const down = top + 1 - y, radius = Math.min(0.5 + down * 0.27, 3.1) + (down % 2 === 0 && down > 0 ? 0.65 : -0.1);
      crown(put, random, [0, y, 0], radius, 0.5, "spruce_leaves");
    }
  },
} satisfies Record<string, Grow>;

export type TreeKind = keyof typeof TREES;
