import type { Replica, ReplicaEvents } from "../../common/client/replica.ts";
import { middleOf } from "../../common/voxel/building.ts";
import { distanceSquared, type Vec3 } from "../../common/voxel/coordinates.ts";
import { ChangeSieve, type Knock, soundOfChange } from "./change_sieve.ts";
import { placeOn, pointOf } from "./hearing.ts";
import { varied } from "./mixer.ts";
import type { Stage } from "./stage.ts";

const RANGE = 32;

/** The sounds of digging, breaking and placing, in the terrain and on moving grids. */
export class BlockSounds implements Disposable {
  readonly #stage: Stage;
  readonly #sieve = new ChangeSieve();
  /** By carrier, where 0 is the terrain. */
  readonly #followed = new Map<number, { replica: Replica; stop: () => void }>();
  #blow?: Knock;
  #hasEdited = false;

  constructor(stage: Stage) {
    this.#stage = stage;
    this.#follow(0, stage.session.terrain);
  }

  /** The player has knocked debris off a block. If it broke by that, only the breaking is heard. */
  strike(point: Vec3, state: number): void {
    const { session, poseOf } = this.#stage, material = session.catalogue.blocks.byState(state)?.material ?? "";
    this.#blow = { material, kind: "dig", place: placeOn(session.target?.carrier?.id ?? 0, point, poseOf) };
  }

  /** Listens to the moving grids that have come, and no longer to those that have gone. */
  findGrids(): void {
    const { grids } = this.#stage.session;
    for (const [id, { replica, stop }] of this.#followed) {
      if (id === 0 || grids.get(id)?.replica === replica) continue;
      stop();
      this.#followed.delete(id);
    }
    for (const { id, replica } of grids.all) if (!this.#followed.has(id)) this.#follow(id, replica);
  }

  update(seconds: number): void {
    if (this.#blow && !this.#hasEdited) this.#play(this.#blow);
    this.#blow = undefined;
    this.#hasEdited = false;
    this.#sieve.flush(seconds, this.#play);
  }

  [Symbol.dispose](): void {
    for (const { stop } of this.#followed.values()) stop();
  }

  #follow(carrier: number, replica: Replica): void {
    this.#followed.set(carrier, { replica, stop: replica.on("blockChanged", (change) => this.#hear(carrier, change)) });
  }

  #hear(carrier: number, change: ReplicaEvents["blockChanged"]): void {
    const { session: { catalogue: { blocks } }, ear, poseOf, mixer } = this.#stage,
      isOwn = change.cause === "predicted";
    if (change.cause === "corrected" || !mixer.isRunning) return;
    const { x, y, z } = middleOf(change), place = { x, y, z, carrier }, point = pointOf(place, poseOf);
    const distance = point ? Math.sqrt(distanceSquared(point, ear.position)) : Infinity;
    const sound = distance < RANGE && soundOfChange(blocks.byState(change.before), blocks.byState(change.state), isOwn);
    if (!sound) return;
    const knock = { material: sound.material, kind: sound.kind, place };
    if (!isOwn) return this.#sieve.add(knock, distance);
    this.#hasEdited = true;
    this.#sieve.addOwn(knock);
    this.#play(knock);
  }

  readonly #play = ({ material, kind, place }: Knock): void => {
    const { mixer, bank } = this.#stage;
    mixer.play(bank.impact(material, kind), { bus: "effects", volume: 1, pitch: varied(), place, range: RANGE });
  };
}
