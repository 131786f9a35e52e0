import { m4 } from "twgl.js";
import { brightestOf, lightAt } from "../../common/client/lighting.ts";
import type { Session } from "../../common/client/session.ts";
import type { Fields, Reply } from "../../common/net/protocol.ts";
import { blockAt, distanceSquared, FACINGS, type Vec3 } from "../../common/voxel/coordinates.ts";
import type { BlockArt } from "../render/block_textures.ts";
import { MOST_BOXES } from "../materials/geometries.ts";
import { BoxModel } from "../render/boxes.ts";
import { matrixAt, type Scene } from "../render/scene.ts";
import { toLinear } from "../render/images.ts";
import { ListeningState } from "./listening_state.ts";

const MOST_PARTICLES = 400;
const GRAVITY = 16;
const BUOYANCY = 1.2;
/** Nearer to the eye than this, a particle looks no larger, or it would hide the view. */
const NEAR = 3;

interface Particle extends Vec3 {
  velocity: Vec3;
  color: number[];
  size: number;
  /** The seconds that it has left. */
  life: number;
}

interface Puff {
  particles: Particle[];
  light: number;
  rises: boolean;
}

function spread(width: number): number {
  return (Math.random() - 0.5) * width;
}

/** That of some pixel which is not a hole, as most of a plant's are. */
function anyColorOf({ data }: ImageData): number[] {
  let pixel = 0;
  for (let tries = 0; tries < 100; tries++) {
    pixel = 4 * Math.floor(Math.random() * data.length / 4);
    if (data[pixel + 3] > 0) break;
  }
  return [...data.subarray(pixel, pixel + 3)];
}

/** Small cubes that fly off what is dug or built, and those that mods ask for. */
export class ParticleState extends ListeningState {
  readonly #session: Session;
  readonly #source: { art: BlockArt };
  #puffs: Puff[] = [];

  constructor(session: Session, source: { art: BlockArt }) {
    super("particles");
    this.#session = session;
    this.#source = source;
  }

  /** Within a block's width around the point. */
  add({ point, state, color, count, rises }: Fields<Reply, "particles">): void {
    const { blocks, images } = this.#source.art,
      block = blocks.byState(state),
      image = block && images[block.textures[1]];
    const room = MOST_PARTICLES - this.#puffs.reduce((sum, { particles }) => sum + particles.length, 0);
    const particles = Array.from({ length: Math.max(Math.min(count, room), 0) }, () => {
      const shade = 1 + spread(0.25), [x, y, z] = [0.9, 0.9, 0.9].map(spread);
      const own = image ? anyColorOf(image) : [color >> 16, color >> 8 & 255, color & 255].map((part) => part * shade);
      const velocity = rises ? { x: x / 2, y: 0.7 + spread(0.6), z: z / 2 } : { x: x * 4, y: 2.6 + y * 3, z: z * 4 };
      return {
        x: point.x + x,
        y: point.y + y,
        z: point.z + z,
        velocity,
        color: toLinear(own),
        size: 0.1 + spread(0.07),
        life: (rises ? 1.5 : 0.7) + spread(0.5),
      };
    });
    // The point may be within a block, or where one was a moment ago, and there it is dark.
    const around = FACINGS.map(({ x, y, z }) => ({ x: point.x + x, y: point.y + y, z: point.z + z }));
    const light = brightestOf([point, ...around].map((place) => lightAt(this.#session, place)));
    while (particles.length > 0) this.#puffs.push({ particles: particles.splice(0, MOST_BOXES), light, rises });
  }

  around(_eye: Vec3): Partial<Scene> {
    return {};
  }

  boxes(eye: Vec3): BoxModel[] {
    return this.#puffs.map(({ particles, light }) => {
      const model = new BoxModel(light);
      for (const particle of particles) {
        const { life, color } = particle, nearness = Math.min(distanceSquared(particle, eye) / NEAR ** 2, 1);
        const size = particle.size * Math.min(life * 4, 1) * Math.sqrt(nearness);
        model.add(m4.rotateY(matrixAt(particle, eye), particle.size * 400), [0, 0, 0], [size, size, size], color);
      }
      return model;
    });
  }

  protected override initialize(): void {
    this.keep(this.#session.hands.on("particles", (puff) => this.add(puff)));
  }

  override update(frameSeconds: number): void {
    const { terrain: { grid }, catalogue: { blocks } } = this.#session, seconds = Math.min(frameSeconds, 0.1);
    for (const puff of this.#puffs) {
      puff.particles = puff.particles.filter((particle) => {
        const { velocity } = particle, { x, y, z } = blockAt(particle);
        velocity.y += (puff.rises ? BUOYANCY : -GRAVITY) * seconds;
        const below = Math.floor(particle.y + velocity.y * seconds - particle.size / 2);
        if (below < y && blocks.isSolid(grid.get(x, below, z))) {
          Object.assign(velocity, { x: velocity.x / 2, y: 0, z: velocity.z / 2 });
        }
        for (const axis of ["x", "y", "z"] as const) particle[axis] += velocity[axis] * seconds;
        return (particle.life -= seconds) > 0;
      });
    }
    this.#puffs = this.#puffs.filter(({ particles }) => particles.length > 0);
  }
}
