import type { Chunk, GeneratorTools, Sketch, TerrainGenerator } from "hewn";

/** An endless lawn to build on. Players stand at y = 0. */
export function flat({ state }: GeneratorTools): TerrainGenerator {
  const [grass, dirt, stone] = ["base:grass", "base:dirt", "base:stone"].map(state);
  return {
    spawn: () => ({ x: 0.5, y: 0, z: 0.5 }),
    generate({ y, cells }: Chunk): void {
      for (let level = 0; level < 32 && y + level < 0; level++) {
        cells.fill(y + level === -1 ? grass : y + level > -5 ? dirt : stone, level * 1024, (level + 1) * 1024);
      }
    },
    sketch({ ground }: Sketch): void {
      for (let index = 0; index < 1024; index++) ground(index, -1, grass, dirt);
    },
  };
}
