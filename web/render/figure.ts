import { m4 } from "twgl.js";
import type { Entity } from "../../common/client/entities.ts";
import { Stance } from "../../common/core/body.ts";
import { colorOf, seedOf } from "../../common/net/names.ts";
import type { Vec3 } from "../../common/voxel/coordinates.ts";
import { BoxModel } from "./boxes.ts";
import type { Gait } from "./gait.ts";
import { toLinear } from "./images.ts";
import { matrixAt } from "./scene.ts";

const TROUSERS = [0x39486b, 0x4a4238, 0x33363d, 0x3d5a4b];
const SKINS = [0xf3cdaa, 0xdfa97c, 0xb97f53, 0x8a5a3a];
const HAIRS = [0x2b211c, 0x5c3a21, 0xa5552a, 0xdcb55e, 0xd5d5da];

type Joint = "hips" | "neck" | "leg" | "arm";
type Tone = "shirt" | "trousers" | "skin" | "hair" | "mouth" | "belt" | "white" | "pupil" | "shoe";

interface Box {
  joint: Joint;
  middle: number[];
  size: number[];
  tone: Tone;
}

const TRUNK: Box[] = [
  { joint: "hips", middle: [0, 0.33, 0], size: [0.48, 0.58, 0.27], tone: "shirt" },
  { joint: "hips", middle: [0, 0.03, 0], size: [0.49, 0.08, 0.28], tone: "belt" },
  { joint: "neck", middle: [0, 0.23, 0], size: [0.46, 0.46, 0.44], tone: "skin" },
  { joint: "neck", middle: [0, 0.43, 0], size: [0.5, 0.13, 0.48], tone: "hair" },
  { joint: "neck", middle: [0, 0.25, 0.12], size: [0.495, 0.3, 0.24], tone: "hair" },
  { joint: "neck", middle: [0, 0.09, -0.22], size: [0.11, 0.03, 0.02], tone: "mouth" },
];
const [LEFT, RIGHT] = [-1, 1].map((side): Box[] => [
  { joint: "neck", middle: [side * 0.115, 0.23, -0.22], size: [0.12, 0.09, 0.02], tone: "white" },
  { joint: "neck", middle: [side * 0.09, 0.23, -0.225], size: [0.065, 0.088, 0.025], tone: "pupil" },
  { joint: "leg", middle: [0, -0.3, 0], size: [0.22, 0.56, 0.24], tone: "trousers" },
  { joint: "leg", middle: [0, -0.64, -0.025], size: [0.23, 0.12, 0.3], tone: "shoe" },
  { joint: "arm", middle: [0, -0.09, 0], size: [0.19, 0.34, 0.22], tone: "shirt" },
  { joint: "arm", middle: [0, -0.42, 0], size: [0.16, 0.32, 0.19], tone: "skin" },
]);
const COMMON_TONES = {
  belt: [0.06, 0.035, 0.02],
  white: [0.9, 0.9, 0.9],
  pupil: [0.015, 0.02, 0.04],
  shoe: [0.05, 0.035, 0.03],
};
const OFFSET = [0.5, 0.5, 0.5];

function bend(from: m4.Mat4, x: number, y: number, z: number, angle: number, into: m4.Mat4): m4.Mat4 {
  OFFSET[0] = x, OFFSET[1] = y, OFFSET[2] = z;
  return m4.rotateX(m4.translate(from, OFFSET, into), angle, into);
}

/** A player's figure. Its colours follow from the name. */
export class Figure {
  readonly model: BoxModel = new BoxModel(0);
  /** Where a held thing stands. */
  readonly hand: m4.Mat4 = m4.identity();
  readonly #tones: Record<Tone, number[]>;
  readonly #feet = m4.identity();
  readonly #joints = { hips: m4.identity(), neck: m4.identity(), leg: m4.identity(), arm: m4.identity() };

  constructor(name: string) {
    let hash = seedOf(name);
    const shirt = toLinear(colorOf(name));
    const [trousers, skin, hair] = [TROUSERS, SKINS, HAIRS].map((options) => {
      const hex = options[(hash = Math.floor(hash / 13)) % options.length];
      return toLinear([hex >> 16, hex >> 8 & 255, hex & 255]);
    });
    this.#tones = { ...COMMON_TONES, shirt, trousers, skin, hair, mouth: skin.map((value) => value * 0.4) };
  }

  /** Moves its model and its hand. */
  pose(entity: Entity, gait: Gait, eye: Vec3, light: number): this {
    const { hips, neck, leg, arm } = this.#joints, feet = this.#feet;
    const isSneaking = entity.stance & Stance.sneaking, swing = gait.swing * 0.8, lean = isSneaking ? -0.5 : 0;
    const spread = (entity.stance & (Stance.flying | Stance.swimming) ? 0.45 : 0.06) +
      Math.sin(gait.age * 1.8) * 0.025;
    this.model.rewind().light = light;
    m4.rotateY(matrixAt(entity, eye, feet), entity.yaw, feet);
    bend(feet, 0, isSneaking ? 0.6 : 0.7, isSneaking ? 0.2 : 0, lean, hips);
    bend(hips, 0, 0.62, 0, entity.pitch * 0.7 - lean, neck);
    this.#add(TRUNK);
    for (let side = -1; side <= 1; side += 2) {
      const isHolding = side === 1 && (entity.held.state > 0 || entity.held.template !== "");
      bend(feet, side * 0.12, 0.7, isSneaking ? 0.2 : 0, swing * side, leg);
      bend(hips, side * 0.33, 0.54, 0, isHolding ? 0.6 - swing * 0.3 : -swing * side, arm);
      m4.rotateZ(arm, spread * side, arm);
      this.#add(side < 0 ? LEFT : RIGHT);
    }
    bend(arm, 0, -0.66, 0, -0.7, this.hand);
    return this;
  }

  #add(boxes: Box[]): void {
    for (let i = 0; i < boxes.length; i++) {
      const { joint, middle, size, tone } = boxes[i];
      this.model.add(this.#joints[joint], middle, size, this.#tones[tone]);
    }
  }
}
