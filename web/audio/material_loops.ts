import type { Replica } from "../../common/client/replica.ts";
import type { PlacedObject } from "../../common/net/protocol.ts";
import { chunkAt, chunksAround, distanceSquared, type Vec3 } from "../../common/voxel/coordinates.ts";
import { isNear } from "../../common/voxel/moving_grid.ts";
import { Drones } from "./drones.ts";
import { placeOn } from "./hearing.ts";
import type { Stage } from "./stage.ts";
import { LAYERS, RADIUS, type Source, Survey } from "./survey.ts";

const MOST_LOOPS = 4;
const MOST_GRIDS = 3;
const LAYERS_A_SECOND = 2.5 * LAYERS;
const MOST_LAYERS_A_FRAME = 9;
/** An object counts as burning for this long after sparks within this many blocks of it. */
const EMBER_SECONDS = 3, EMBER_REACH = 1.5;

/** The loops of fire, liquids and the mods' materials. Each frame reads a few layers of the blocks around the camera. */
export class MaterialLoops {
  /** As the last survey of the terrain found it. */
  greenery = 0;
  readonly #stage: Stage;
  readonly #drones: Drones;
  readonly #work: Generator<void> = this.#surveyForever();
  readonly #embers = new Map<number, { object: PlacedObject; until: number }>();
  #now = 0;
  #due = 0;

  constructor(stage: Stage) {
    this.#stage = stage;
    this.#drones = new Drones(stage);
  }

  /** An object that gives light and throws sparks is on fire. */
  seeSparks(point: Vec3): void {
    for (const chunk of chunksAround(point, EMBER_REACH)) {
      for (const object of this.#stage.session.terrain.objects.in(chunk)) {
        if (!object.light || distanceSquared(object, point) > EMBER_REACH ** 2) continue;
        this.#embers.set(object.id, { object, until: this.#now + EMBER_SECONDS });
      }
    }
  }

  update(seconds: number): void {
    this.#now += seconds;
    this.#due = Math.min(this.#due + seconds * LAYERS_A_SECOND, MOST_LAYERS_A_FRAME);
    for (; this.#due >= 1; this.#due--) this.#work.next();
  }

  *#surveyForever(): Generator<void> {
    const { session: { terrain, grids, entities }, ear } = this.#stage;
    for (;; yield) {
      const land = yield* this.#survey(0, terrain), surveys = [land];
      this.greenery = land.greenery;
      this.#addEmbers(land);
      const near = grids.carriersAt(entities.shownTick).filter((grid) => isNear(grid, ear.position, RADIUS))
        .sort((a, b) => distanceSquared(a.pose, ear.position) - distanceSquared(b.pose, ear.position));
      for (const { id } of near.slice(0, MOST_GRIDS)) surveys.push(yield* this.#survey(id, grids.get(id)?.replica));
      this.#play(surveys);
    }
  }

  *#survey(carrier: number, replica?: Replica): Generator<void, Survey> {
    const { session, ear, poseOf, bank } = this.#stage, survey = new Survey(placeOn(carrier, ear.position, poseOf));
    const hasLoop = (material: string): boolean => bank.hasLoop(material);
    for (let layer = 0; replica && layer < LAYERS; layer++) {
      // A grid that has gone since the last frame has given back its memory.
      if (carrier && session.grids.get(carrier)?.replica !== replica) break;
      survey.readLayer(layer, replica.grid, session.catalogue.blocks, hasLoop);
      yield;
    }
    return survey;
  }

  #addEmbers(survey: Survey): void {
    const { objects } = this.#stage.session.terrain;
    for (const [id, { object, until }] of this.#embers) {
      const isLit = objects.in(chunkAt(object)).some((other) => other.id === id && other.light);
      if (isLit && this.#now < until) survey.add("fire", object.x, object.y + 0.5, object.z);
      else this.#embers.delete(id);
    }
  }

  #play(surveys: Survey[]): void {
    const { bank } = this.#stage, loudest = new Map<string, Source>();
    for (
      const [material, source] of surveys.flatMap(({ sources }) => [...sources]).sort(([, a], [, b]) =>
        b.power - a.power
      )
    ) {
      if (loudest.size < MOST_LOOPS && !loudest.has(material) && bank.hasLoop(material)) loudest.set(material, source);
    }
    for (const material of this.#drones.names) if (!loudest.has(material)) this.#drones.set(material, 0);
    for (const [material, { power, place }] of loudest) {
      this.#drones.set(material, Math.min(Math.sqrt(power), 1), place, bank.loopFiles(material));
    }
  }
}
