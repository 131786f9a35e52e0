import type { Mod, Player, Vec3 } from "hewn";
import type { Mode } from "./mode.ts";
import { above } from "./points.ts";

/** A heart is 2. */
const FULL = 20;
const BEAT_SECONDS = 0.25;
const HEALING_SECONDS = 6;
const SAFE_SECONDS = { afterSwitch: 10, afterJoining: 3, afterDeath: 5 };
const HIGHEST_SPAWN_CLIMB = 256;

interface Vitals {
  points: number;
  /** The seconds for which nothing harms them. They do not run out during a fall. */
  safety: number;
  /** The seconds since they were last hurt or healed by time. */
  rest: number;
  lastY: number;
}

/** The hearts of those who play by the rules: harm, healing and death. */
export class Health {
  readonly #mod: Mod;
  readonly #vitals = new Map<Player, Vitals>();

  constructor(mod: Mod, mode: Mode) {
    this.#mod = mod;
    mode.watch({
      enter: (player, isSwitch) => {
        const safety = isSwitch ? SAFE_SECONDS.afterSwitch : SAFE_SECONDS.afterJoining;
        this.#vitals.set(player, { points: FULL, safety, rest: 0, lastY: player.position.y });
        this.#set(player, mod.storageOf(player).get<number>("health") ?? FULL);
      },
      leave: (player) => {
        this.#vitals.delete(player);
        player.meter("health");
      },
    });
    mode.every(BEAT_SECONDS, () => this.#vitals.forEach((vitals, player) => this.#beat(player, vitals)));
  }

  canBeHurt(player: Player): boolean {
    return this.#vitals.get(player)?.safety === 0;
  }

  /** `fate` follows their name in the line that tells of their death. */
  hurt(player: Player, points: number, fate: string, push?: Vec3): void {
    if (points <= 0 || !this.canBeHurt(player)) return;
    const vitals = this.#vitals.get(player)!;
    vitals.rest = 0;
    player.world.particles(above(player.position, 0.6), { color: "#d83a3a", count: 6 });
    if (points >= vitals.points) return this.#die(player, vitals, fate);
    this.#set(player, vitals.points - points);
    if (push) player.push(push);
  }

  /** Returns whether there was anything to heal. */
  heal(player: Player, points: number): boolean {
    const before = this.#vitals.get(player)?.points ?? FULL;
    if (before < FULL) this.#set(player, Math.min(before + points, FULL));
    return before < FULL;
  }

  #beat(player: Player, vitals: Vitals): void {
    const { y } = player.position, isFalling = y < vitals.lastY - 2;
    vitals.lastY = y;
    if (!isFalling) vitals.safety = Math.max(vitals.safety - BEAT_SECONDS, 0);
    if ((vitals.rest += BEAT_SECONDS) < HEALING_SECONDS) return;
    vitals.rest = 0;
    this.heal(player, 1);
  }

  #set(player: Player, points: number): void {
    const storage = this.#mod.storageOf(player);
    this.#vitals.get(player)!.points = points;
    if (points < FULL) storage.set("health", points);
    else storage.delete("health");
    player.meter("health", { value: points, max: FULL, label: "Health", style: "hearts" });
  }

  #die(player: Player, vitals: Vitals, fate: string): void {
    const { world } = player, { x, y, z } = world.spawn;
    const isBlocked = (level: number): boolean => {
      const block = this.#mod.blockInfo(world.getBlock(x, level, z));
      return !!block && (block.solid || block.material === "lava" || block.material === "fire");
    };
    let feet = y;
    while (feet < y + HIGHEST_SPAWN_CLIMB && (isBlocked(feet) || isBlocked(feet + 1))) feet++;
    world.announce(`${player.name} ${fate}`);
    player.tell("You wake at the spawn, with all that you carried.");
    player.teleport(x, feet, z);
    vitals.safety = SAFE_SECONDS.afterDeath;
    this.#set(player, FULL);
  }
}
