// The game's picking beside `fast-voxel-raycast`. `docs/performance.md` gives the method.
import raycast from "fast-voxel-raycast";
import { pick } from "../../common/core/pick.ts";
import { seeded } from "../support/core.ts";
import { cellAt, SIZE } from "../support/volumes.ts";
import { blockAt, floorsOf, gridOf, terrainVolume } from "./scenes.ts";
import { medianTimes } from "./timing.ts";

const RAYS = 50_000;
const REACH = 128;
const EYE_HEIGHT = 1.6;
const AXES = ["x", "y", "z"];

/** Rays from air, in any direction whose whole length lies in the volume. So the peer needs no bounds check. */
function raysFrom(cells, random, choosePoint, isWanted = () => true) {
  const rays = [], sizes = AXES.map((axis) => SIZE[axis]), isInside = (value, i) => value > 0 && value < sizes[i];
  while (rays.length < RAYS) {
    const origin = choosePoint(), y = random() * 2 - 1, angle = random() * 2 * Math.PI, level = Math.sqrt(1 - y * y);
    const direction = [level * Math.cos(angle), y, level * Math.sin(angle)];
    if (!origin.every((value, i) => isInside(value, i) && isInside(value + REACH * direction[i], i))) continue;
    if (cellAt(cells, ...origin.map(Math.floor)) || !isWanted(origin, direction)) continue;
    const [from, towards] = [origin, direction].map(([x, y, z]) => ({ x, y, z }));
    rays.push({ origin, direction, from, towards });
  }
  return rays;
}

function measure(grid, getVoxel, rays) {
  const point = [0.5, 0.5, 0.5], normal = [0, 0, 0];
  let hits = 0, blocks = 0;
  for (const { origin, direction, from, towards } of rays) {
    const hit = pick(grid, from, towards, REACH), state = raycast(getVoxel, origin, direction, REACH, point, normal);
    const agrees = (axis, i) =>
      hit.normal[axis] === normal[i] && Math.abs(hit.point[axis] - point[i]) < 1e-9 &&
      hit.block[axis] === Math.floor(point[i] - normal[i] / 2);
    if ((hit?.state ?? 0) !== state || (hit && !AXES.every(agrees))) {
      throw new Error(
        `from ${origin} along ${direction}: ${JSON.stringify(hit)}, but the peer has ${state} at ${point}`,
      );
    }
    if (hit) hits++;
    blocks += hit?.distance ?? REACH;
  }
  // Both sides take their rays from one flat array, since 50,000 objects would time the processor's cache. The hit is
  // kept, so that the compiler cannot leave out making it.
  const numbers = Float64Array.from(rays.flatMap(({ origin, direction }) => [...origin, ...direction])), kept = {};
  const { origin, direction, from, towards } = rays[0];
  const [ms, baselineMs] = medianTimes([() => {
    for (let i = 0; i < numbers.length; i += 6) {
      from.x = numbers[i], from.y = numbers[i + 1], from.z = numbers[i + 2];
      towards.x = numbers[i + 3], towards.y = numbers[i + 4], towards.z = numbers[i + 5];
      kept.hit = pick(grid, from, towards, REACH);
    }
  }, () => {
    for (let i = 0; i < numbers.length; i += 6) {
      origin[0] = numbers[i], origin[1] = numbers[i + 1], origin[2] = numbers[i + 2];
      direction[0] = numbers[i + 3], direction[1] = numbers[i + 4], direction[2] = numbers[i + 5];
      kept.state = raycast(getVoxel, origin, direction, REACH, point, normal);
    }
  }]);
  return { ms, baselineMs, rays: rays.length, hits, meanBlocks: Math.round(blocks / rays.length) };
}

export function benchPick() {
  const cells = terrainVolume(), grid = gridOf(cells, [], false), random = seeded(1), floors = floorsOf(cells);
  // One function for all cases, so that V8 inlines it into the peer.
  const getVoxel = (x, y, z) => cells[x + 248 * (z + 248 * y)];
  const anywhere = () => AXES.map((axis) => random() * SIZE[axis]);
  const standing = () => {
    const { x, y, z } = blockAt(random.pick(floors));
    return [x + random(), y + 1 + EYE_HEIGHT, z + random()];
  };
  const isOpen = (origin, direction) => !raycast(getVoxel, origin, direction, REACH);
  return {
    rays: measure(grid, getVoxel, raysFrom(cells, random, anywhere)),
    raysThatMiss: measure(grid, getVoxel, raysFrom(cells, random, anywhere, isOpen)),
    raysFromGround: measure(grid, getVoxel, raysFrom(cells, random, standing)),
  };
}
