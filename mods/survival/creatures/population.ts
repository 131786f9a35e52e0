// Where creatures come from, and when they go.
import type { GameObject, Mod, Player, Template, Vec3, World } from "hewn";
import { ahead, distance } from "../points.ts";
import type { Species, Surroundings } from "./species.ts";

const ROUND_SECONDS = 2;
/** All are distances from players. The engine moves a creature within 64 blocks. */
const NEAREST_BIRTH = 18, FARTHEST_BIRTH = 36, COUNTED = 64, KEPT = 80;
/** How far above and below a player the ground is sought. */
const SEARCH_HEIGHT = 16;
/** Of one species in one world, however many players there are. */
const MOST = 100;
/** The engine's limit, which other mods' creatures count towards too. */
const MOST_OF_ALL = 1024;

/** The top of a column, which keeps creatures out of anything with a roof. Trees do not count. */
function surfaceAt(mod: Mod, world: World, { x, y, z }: Vec3, ground: RegExp): Vec3 | undefined {
  for (let level = Math.floor(y) + SEARCH_HEIGHT, room = 0; level > y - SEARCH_HEIGHT; level--) {
    const block = mod.blockInfo(world.getBlock(x, level, z));
    if (!block || block.draw === "plant") room++;
    else if (block.material === "plant") room = 0;
    else {return room >= 2 && ground.test(block.block)
        ? { x: Math.floor(x), y: level + 1, z: Math.floor(z) }
        : undefined;}
  }
}

export function definePopulation({ mod, mode, dice }: Surroundings, species: Species, template: Template): void {
  const wanted = mod.setting(species.setting, {
    help: `In survival, how many ${species.setting} appear around each player`,
    default: species.usualCount,
    min: 0,
    max: MOST,
  });
  const living = (world: World): GameObject[] => world.creatures.filter((other) => other.template === template.id);
  const isWithin = (reach: number, place: Vec3) => ({ position }: Player | GameObject): boolean =>
    distance(position!, place) < reach;

  const breedNear = ({ world, position }: Player): void => {
    const all = living(world);
    if (all.length >= MOST || world.creatures.length >= MOST_OF_ALL) return;
    if (all.filter(isWithin(COUNTED, position)).length >= wanted.value) return;
    const column = ahead(position, dice.between(0, 2 * Math.PI), dice.between(NEAREST_BIRTH, FARTHEST_BIRTH));
    const spot = surfaceAt(mod, world, column, species.ground);
    if (!spot || world.players.some(isWithin(NEAREST_BIRTH, spot))) return;
    world.run(() => template.createAt(spot.x, spot.y, spot.z)).yaw = dice.between(-Math.PI, Math.PI);
  };
  const cull = (): void => {
    for (const world of mod.worlds.all) {
      const { players } = world;
      for (const creature of living(world)) {
        if (!mode.isOn || !(creature.locals.isTame || players.some(isWithin(KEPT, creature.position!)))) {
          creature.destroy();
        }
      }
    }
  };

  mode.every(ROUND_SECONDS, () => {
    cull();
    if (species.isAbroadAt(mod.world.time)) mod.players.forEach(breedNear);
  });
  mod.on("settingChanged", ({ name }) => name === "survival" && cull());
}
