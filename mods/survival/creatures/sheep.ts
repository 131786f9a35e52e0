// It strolls, grazes, looks at those who come near, follows an apple, and bolts when it is struck.
import { Blueprint, type GameObject, type Vec3 } from "hewn";
import { ahead, distance, yawTowards } from "../points.ts";
import { mirrored, mottled, type Part, type Parts } from "./rig.ts";
import { type Mind, type Species, stroll, type Surroundings, THOUGHT_SECONDS } from "./species.ts";

const WOOL = "#f4efe4", FLEECE = [WOOL, WOOL, "#fffcf4", "#e6dfd0"], FACE = "#5b4a45", PINK = "#e8a3a0";
const SPEED = { strolling: 0.3, following: 0.55, fleeing: 1.05 };
const FRIGHT_SECONDS = 5;

function parts(): Parts {
  const draw = (): Blueprint => new Blueprint(1 / 16);
  const body = draw().fill(0, 6, -6, 5, 13, 6, WOOL).fill(0, 5, -6, 4, 14, 6, WOOL).fill(0, 6, -7, 4, 13, 7, WOOL)
    .fill(0, 15, -4, 2, 15, 4, WOOL).fill(6, 8, -4, 6, 11, 4, WOOL);
  const head = draw().fill(0, 10, -13, 2, 15, -8, FACE).fill(0, 10, -14, 1, 12, -14, "#76615a")
    .fill(0, 16, -13, 2, 16, -8, WOOL).fill(0, 17, -12, 1, 17, -9, WOOL).fill(0, 11, -9, 3, 16, -7, WOOL)
    .fill(3, 14, -11, 5, 15, -10, FACE).fill(3, 14, -11, 4, 14, -11, PINK).set(0, 12, -14, PINK)
    .fill(1, 13, -13, 2, 14, -13, "#ffffff").fill(1, 13, -13, 1, 14, -13, "#17141a");
  const leg = (x: number, z: number, swing: number): Part => ({
    model: draw().fill(x - 1, 0, z - 1, x, 6, z, FACE).fill(x - 1, 0, z - 1, x, 0, z, "#2d2526"),
    hinge: [x, 6, z],
    swing,
  });
  return {
    body: { model: mottled(mirrored(body), FLEECE), hinge: [0, 10, 0] },
    head: { model: mottled(mirrored(head), FLEECE), hinge: [0, 11, -6], parent: "body", looks: true },
    tail: { model: draw().fill(-1, 9, 8, 0, 12, 9, WOOL), hinge: [0, 12, 8], parent: "body", swing: 0.4 },
    front_left: leg(-3, -4, 0.8),
    front_right: leg(3, -4, -0.8),
    back_left: leg(-3, 5, -0.8),
    back_right: leg(3, 5, 0.8),
  };
}

function mind(self: GameObject, { dice }: Surroundings): Mind {
  let threat: Vec3 | undefined, isGrazing = false, patience = dice.between(0, 3), nods = 0;
  return {
    struckBy({ position }): void {
      [threat, patience, isGrazing] = [position, FRIGHT_SECONDS, false];
      self.body!.stop();
    },
    think(): void {
      const body = self.body!, here = self.position!;
      const near = self.world!.players.filter(({ position }) => distance(position, here) < 8);
      const feeder = near.find(({ held }) => held?.template === "survival:apple");
      if ((patience -= THOUGHT_SECONDS) <= 0) {
        [threat, patience, isGrazing] = [undefined, dice.between(3, 7), dice.chance(0.45)];
        if (isGrazing) body.stop();
        else stroll(body, here, SPEED.strolling, dice);
      }
      if (threat) {
        body.speed = SPEED.fleeing;
        if (!body.isWalking) body.walkTo(ahead(here, yawTowards(threat, here) + dice.between(-0.6, 0.6), 8));
      } else if (feeder) {
        self.locals.isTame ??= true;
        [isGrazing, patience, body.speed] = [false, 1, SPEED.following];
        if (distance(feeder.position, here) < 2.5) body.stop();
        else if (!body.isWalking) body.walkTo(feeder.position);
      }
      const watched = isGrazing ? undefined : feeder ?? near[0];
      if (!body.isWalking) body.lookAt(watched?.eye ?? ahead({ ...here, y: here.y + 1 }, self.yaw, 8));
      body.bend("head", isGrazing ? -1.15 + nods++ % 2 * 0.14 : 0);
      body.bend("body", isGrazing ? -0.12 : 0);
    },
  };
}

export const SHEEP: Species = {
  name: "sheep",
  setting: "sheep",
  usualCount: 5,
  width: 0.85,
  height: 1,
  points: 8,
  color: WOOL,
  drops: { "survival:mutton": 2, "base:white_block": 2 },
  ground: /grass$/,
  isAbroadAt: () => true,
  parts,
  mind,
};
