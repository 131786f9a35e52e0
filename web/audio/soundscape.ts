import type { Session } from "../../common/client/session.ts";
import type { Fields, Reply } from "../../common/net/protocol.ts";
import { toLocal } from "../../common/core/carriers.ts";
import { blockAt, type Vec3 } from "../../common/voxel/coordinates.ts";
import { boxAround, isInBox } from "../../common/voxel/moving_grid.ts";
import { Ambience } from "./ambience.ts";
import type { Bank } from "./bank.ts";
import { BlockSounds } from "./block_sounds.ts";
import { type Ear, type Place, placeOn, type PoseOf } from "./hearing.ts";
import { MaterialLoops } from "./material_loops.ts";
import { Mixer, varied } from "./mixer.ts";
import type { Output } from "./output.ts";
import { blockNear, type Stage } from "./stage.ts";
import { Steps } from "./steps.ts";

/** As far as the server sends them. */
const MOD_RANGE = 48;
const SLOW_SECONDS = 0.25;
/** How far a liquid's surface is below the top of its cell. */
const LIQUID_DROP = 0.125;

/** All that is heard of one stay on a server. */
export class Soundscape implements Disposable {
  readonly blocks: BlockSounds;
  readonly loops: MaterialLoops;
  readonly #output: Output;
  readonly #stage: Stage;
  readonly #steps: Steps;
  readonly #ambience: Ambience;
  #waited = SLOW_SECONDS;

  constructor(output: Output, session: Session, ear: Ear, bank: Bank) {
    const poseOf: PoseOf = (carrier) => session.grids.poseOf(carrier, session.entities.shownTick);
    const stage = this.#stage = { session, ear, poseOf, bank, mixer: new Mixer(output, ear, poseOf) };
    this.#output = output;
    this.blocks = new BlockSounds(stage);
    this.loops = new MaterialLoops(stage);
    this.#steps = new Steps(stage);
    this.#ambience = new Ambience(stage);
  }

  click(): void {
    this.#stage.mixer.play(this.#stage.bank.call("click"), { bus: "direct", volume: 1, pitch: varied(), range: 0 });
  }

  /** The place is fixed at once, since a grid may move on while the file loads. */
  async playFile(
    file: Promise<AudioBuffer | undefined>,
    { volume, pitch, isPlaced, point }: Fields<Reply, "sound">,
  ): Promise<void> {
    const place = isPlaced ? this.#placeOf(point) : undefined;
    this.#stage.mixer.play(await file, { bus: place ? "effects" : "direct", volume, pitch, place, range: MOD_RANGE });
  }

  update(seconds: number): void {
    const stage = this.#stage, { x, y, z } = stage.ear.position;
    const isSubmerged = blockNear(stage, stage.ear.position)?.draw === "liquid" &&
      !!blockNear(stage, { x, y: y + LIQUID_DROP, z });
    this.#output.muffle(isSubmerged);
    this.#steps.update(seconds);
    this.blocks.update(seconds);
    this.loops.update(seconds);
    this.#waited += seconds;
    if (this.#waited >= SLOW_SECONDS) {
      this.blocks.findGrids();
      this.#ambience.update(Math.min(this.#waited, 1), this.loops.greenery, isSubmerged);
      this.#waited = 0;
    }
    stage.mixer.update();
  }

  [Symbol.dispose](): void {
    this.blocks[Symbol.dispose]();
  }

  /** A point within a block of a moving grid's box belongs to that grid. The server meant its latest pose. */
  #placeOf(point: Vec3): Place {
    const { grids, entities } = this.#stage.session;
    const carrier = grids.carriersAt(entities.tick)
      .find(({ low, high, pose }) => isInBox(boxAround([low, high], 1), blockAt(toLocal(point, pose))));
    return placeOn(carrier?.id ?? 0, point, () => carrier?.pose);
  }
}
