// It comes out at night, chases whoever it can harm, raises its arms, and strikes if they are still there.
import { Blueprint, type GameObject, type Mod, type Player, type Vec3 } from "hewn";
import { above, ahead, distance, knockBack, yawTowards } from "../points.ts";
import { mirrored, mottled, type Part, type Parts } from "./rig.ts";
import { isInSight } from "./sight.ts";
import { type Mind, type Species, stroll, type Surroundings, THOUGHT_SECONDS } from "./species.ts";

const HIDE = "#5a5470", BARK = [HIDE, HIDE, "#4b465f", "#68617f"];
const GREEN = "#4f8a55", MOSS = [GREEN, "#62a060", "#41764b"], BONE = "#e6dcc0", GLOW = { glow: true };
/** A walking player is a little faster. */
const SPEED = { strolling: 0.3, chasing: 0.78 };
const SCENT = 18;
const REACH = 1.9;
const BLOW = 3;
const SECONDS = { windUp: 0.35, recovery: 0.9, betweenWays: 0.7 };

function parts(): Parts {
  const draw = (): Blueprint => new Blueprint(1 / 16);
  const finish = (model: Blueprint): Blueprint => mottled(mottled(model, BARK), MOSS);
  const body = draw().fill(0, 8, -2, 3, 13, 2, HIDE).fill(0, 12, -3, 4, 19, 3, HIDE).fill(0, 19, -2, 4, 20, 4, GREEN)
    .fill(0, 14, 4, 3, 18, 4, GREEN).fill(0, 10, -3, 2, 15, -3, "#8b84a0");
  const head = draw().fill(0, 19, -7, 4, 26, 0, HIDE).fill(0, 26, -7, 4, 27, 0, GREEN).fill(3, 25, -7, 4, 25, 0, GREEN)
    .fill(1, 23, -7, 3, 24, -7, "#ffc93c", GLOW).fill(2, 23, -7, 2, 24, -7, "#fff6c8", GLOW)
    .fill(0, 25, -8, 1, 25, -8, "#353145").fill(2, 26, -8, 3, 26, -8, "#353145").set(1, 24, -7, "#353145")
    .fill(0, 20, -7, 2, 20, -7, "#1c1926").fill(0, 19, -8, 3, 19, -8, HIDE).fill(2, 20, -8, 2, 21, -8, BONE)
    .fill(5, 25, -4, 6, 26, -3, BONE).fill(6, 27, -4, 7, 28, -3, BONE).fill(7, 29, -4, 7, 30, -4, BONE);
  mirrored(head).set(-2, 28, -3, BONE).fill(-3, 29, -4, -1, 29, -2, "#4fdcd2", GLOW).set(-2, 30, -3, "#b5fff6", GLOW);
  const arm = (x: number, swing: number): Part => ({
    model: finish(
      draw().fill(x, 8, -1, x + 2, 18, 1, HIDE).fill(x, 18, -2, x + 2, 19, 2, GREEN).fill(x, 6, -2, x + 2, 10, 2, HIDE)
        .fill(x + 1, 4, -2, x + 1, 5, -2, BONE).fill(x + 1, 4, 0, x + 1, 5, 0, BONE).set(x + 1, 5, 2, BONE),
    ),
    hinge: [x + 1.5, 18, 0.5],
    parent: "body",
    swing,
  });
  const leg = (x: number, swing: number): Part => ({
    model: finish(draw().fill(x, 0, -1, x + 2, 8, 1, HIDE).fill(x, 0, -3, x + 2, 1, 1, "#3d394f")),
    hinge: [x + 1.5, 8, 0.5],
    swing,
  });
  return {
    body: { model: finish(mirrored(body)), hinge: [0, 8, 0] },
    head: { model: finish(head), hinge: [0, 20, -2], parent: "body", looks: true },
    left_arm: arm(-8, -0.6),
    right_arm: arm(5, 0.6),
    left_leg: leg(-4, 0.8),
    right_leg: leg(1, -0.8),
  };
}

/** One who leans on a pane or a door is in its cell, which no way leads into. The cell behind them is on their side. */
function approachTo(mod: Mod, { position, world }: Player): Vec3 {
  const { x, y, z } = position, middle = { x: Math.floor(x) + 0.5, y, z: Math.floor(z) + 0.5 };
  const isShared = mod.blockInfo(world.getBlock(x, y + 0.6, z))?.solid;
  return isShared ? ahead(middle, yawTowards(middle, position), 1) : position;
}

function mind(self: GameObject, { mod, health, dice }: Surroundings): Mind {
  let state: "ready" | "windingUp" | "recovering" = "ready", busy = 0, untilNextWay = 0;
  const gapTo = ({ position }: Player): number => distance(position, self.position!);
  const canStrike = (player: Player): boolean =>
    gapTo(player) <= REACH && isInSight(mod, player.eye, above(self.position!, 1.3), self);
  const pose = (arms: number, lean: number): void => {
    for (const arm of ["left_arm", "right_arm"]) self.body!.bend(arm, arms);
    self.body!.bend("body", lean);
    self.body!.bend("head", -lean);
  };

  const attack = (prey: Player): void => {
    if (state === "ready") {
      [state, busy] = ["windingUp", SECONDS.windUp];
      return pose(2.7, 0.15);
    }
    [state, busy] = ["recovering", SECONDS.recovery];
    pose(0.8, -0.45);
    if (canStrike(prey)) health.hurt(prey, BLOW, "was caught by a prowler", knockBack(self.position!, prey.position));
  };

  return {
    struckBy(): void {
      // It needs a new way from where it lands. Its own blow goes on, or steady clicking would be a perfect guard.
      untilNextWay = 0;
    },
    think(): void {
      const body = self.body!;
      untilNextWay -= THOUGHT_SECONDS;
      if ((busy -= THOUGHT_SECONDS) > 0) return;
      if (state === "recovering") state = "ready";
      const [prey] = self.world!.players.filter((player) => health.canBeHurt(player) && gapTo(player) < SCENT)
        .sort((a, b) => gapTo(a) - gapTo(b));
      if (prey && (state === "windingUp" || canStrike(prey))) {
        body.stop();
        body.lookAt(prey.eye);
        return attack(prey);
      }
      state = "ready";
      pose(prey ? 1.2 : 0.15, -0.15);
      if (untilNextWay > 0) return;
      untilNextWay = prey ? SECONDS.betweenWays : dice.between(2, 5);
      if (!prey) return stroll(body, self.position!, SPEED.strolling, dice);
      body.speed = SPEED.chasing;
      body.walkTo(approachTo(mod, prey));
    },
  };
}

export const PROWLER: Species = {
  name: "prowler",
  setting: "prowlers",
  usualCount: 3,
  width: 0.75,
  height: 1.75,
  points: 14,
  color: HIDE,
  drops: { "survival:coal": 2, "base:glowcap": 1 },
  ground: /grass$|:(dirt|sand|gravel|snow)$/,
  isAbroadAt: (hour) => hour >= 18.5 || hour < 5.5,
  parts,
  mind,
};
