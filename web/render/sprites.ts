import { m4 } from "twgl.js";
import { GEOMETRY_UNIFORMS, TIME_PERIOD } from "../../common/shading/engine_inputs.ts";
import { UniformBuffer } from "../gpu/uniform_buffer.ts";
import { PLAIN_TYPE } from "../materials/built_in.ts";
import { Material } from "../materials/material.ts";
import type { Painter } from "../materials/painter.ts";
import { BIRD_BEDTIME, SPRITE_GEOMETRIES } from "../materials/sprite_geometries.ts";
import { Bursts } from "./bursts.ts";
import type { Daylight } from "./daylight.ts";
import { Flocks } from "./flocks.ts";
import type { Piece } from "./pieces.ts";
import type { QuadDrawer } from "./quad_drawer.ts";
import type { Scene } from "./scene.ts";
import { shootingStarAt } from "./shooting_stars.ts";

/** A box takes three quads, and a bird seven boxes. */
const BOX_QUADS = 3, BIRD_QUADS = 7 * BOX_QUADS;
const IDENTITY = m4.identity();
const BLENDED = { draw: "translucent", isMarker: true } as const, SMOKY = { ...BLENDED, readsScene: true };

/** Makes one piece of each kind of particle that is alive, one of all birds, and one of a shooting star. */
export class Sprites {
  readonly #painter: Painter;
  readonly #drawer: QuadDrawer;
  readonly #debris = new Bursts("debris");
  readonly #smoke = new Bursts("smoke");
  readonly #sparks = new Bursts("sparks");
  readonly #flocks = new Flocks();
  readonly #star = SPRITE_GEOMETRIES.shootingStar.createInstances();
  readonly #starlight = new Material({ ...PLAIN_TYPE, id: "starlight", state: { blend: "add" } });
  /** Their shaders declare it, and find all that they need elsewhere. */
  readonly #blank = new UniformBuffer("Geometry", GEOMETRY_UNIFORMS);

  constructor(painter: Painter, drawer: QuadDrawer) {
    this.#painter = painter;
    this.#drawer = drawer;
  }

  /** Adds them to the pieces. */
  inWorld(scene: Scene, { g_ToSun }: Daylight, pieces: Piece[]): void {
    const { quality, skyline } = scene, hasBirds = quality.isRich && skyline && g_ToSun[1] > BIRD_BEDTIME;
    if (hasBirds) this.#add(pieces, "birds", this.#flocks.block, this.#flocks.update(scene, skyline) * BIRD_QUADS);
    this.#add(pieces, "debris", this.#debris.block, this.#debris.update(scene) * BOX_QUADS);
    this.#add(pieces, "smoke", this.#smoke.block, this.#smoke.update(scene), SMOKY);
    this.#add(pieces, "sparks", this.#sparks.block, this.#sparks.update(scene), BLENDED);
  }

  /** They blend, and are to be drawn at the depth of the sky. */
  inSky({ quality, seconds, murk }: Scene, { g_Night }: Daylight): Piece[] {
    const star = quality.isRich && g_Night > 0 && murk.amount < 1 && shootingStarAt(seconds), pieces: Piece[] = [];
    if (!star) return pieces;
    this.#star.setFields({ g_Start: star.start, g_Way: star.way, g_Born: star.born % TIME_PERIOD, g_Life: star.life });
    this.#add(pieces, "shootingStar", this.#star, 1, { draw: "translucent", material: this.#starlight });
    return pieces;
  }

  #add(
    pieces: Piece[],
    name: keyof typeof SPRITE_GEOMETRIES,
    block: UniformBuffer,
    quads: number,
    rest?: Partial<Piece>,
  ): void {
    if (quads === 0) return;
    pieces.push({
      material: this.#painter.wardrobe.plain,
      geometry: SPRITE_GEOMETRIES[name],
      draw: "opaque",
      blocks: [this.#blank, block],
      matrix: IDENTITY,
      radius: Infinity,
      run: () => this.#drawer.draw(0, quads),
      ...rest,
    });
  }
}
