import type { MovementSettings, MovingGrid, Player, Vec3 } from "hewn";
import { TOP_SPEED } from "./flight.ts";

/** A little more than a click reaches. */
const HELM_REACH = 10;
/** One who has just lifted off is not a rider before their next steps arrive. */
const BOARDING_TICKS = 40;
const COLOR = "#3f86c4";
/** These name functions and no keys, so they hold for every device and every binding. */
const STEERING = "Walk: steer · Jump: rise · Sneak: sink";
const PHASES = { aloft: "In the air", comingDown: "Coming down to land · Jump: stay up", grounded: "On the ground" };

/** A player while they steer. Their controls move the ship, and not them. */
export class Pilot {
  readonly player: Player;
  readonly #grid: MovingGrid;
  readonly #movement: Omit<MovementSettings, "gravity">;
  #boardingTicks = BOARDING_TICKS;

  constructor(player: Player, grid: MovingGrid) {
    const { speed, jump, canFly } = player.movement;
    this.player = player;
    this.#grid = grid;
    this.#movement = { speed, jump, canFly };
    player.setMovement({ speed: 0, jump: 0, canFly: false });
  }

  get isAboard(): boolean {
    return this.player.riding?.id === this.#grid.id;
  }

  /** Call it each tick. Returns false once they have been taken away from the helm. */
  stays(helm: Vec3): boolean {
    const { x, y, z } = this.#grid.toLocal(this.player.position);
    this.#boardingTicks = this.isAboard ? 0 : this.#boardingTicks - 1;
    return this.player.world.name === this.#grid.world.name && this.#boardingTicks >= 0 &&
      Math.hypot(x - helm.x, y - helm.y, z - helm.z) <= HELM_REACH;
  }

  show(speed: number, phase: keyof typeof PHASES): void {
    this.player.meter("keys", { value: Math.round(speed * 2) / 2, max: TOP_SPEED, label: STEERING, color: COLOR });
    this.player.meter("helm", { value: Number(phase === "grounded"), max: 1, label: PHASES[phase], color: "#44884a" });
  }

  release(): void {
    this.player.setMovement(this.#movement);
    this.player.meter("keys");
    this.player.meter("helm");
  }
}
