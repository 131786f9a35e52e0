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

/** A player's figure. Its colours follow from the name. */
export class Figure {
  readonly #colors: Record<"shirt" | "trousers" | "skin" | "hair", number[]>;

  constructor(name: string) {
    let hash = seedOf(name);
    const shirt = toLinear(colorOf(name));
    const [trousers, skin, hair] = [TROUSERS, SKINS, HAIRS].map((options) => {
      const hex = options[(hash = Math.floor(hash / 13)) % options.length];
      return toLinear([hex >> 16, hex >> 8 & 255, hex & 255]);
    });
    this.#colors = { shirt, trousers, skin, hair };
  }

  /** `hand` is where a held thing stands. */
  pose(entity: Entity, gait: Gait, eye: Vec3, light: number): { model: BoxModel; hand: m4.Mat4 } {
    const { shirt, trousers, skin, hair } = this.#colors, model = new BoxModel(light);
    const isSneaking = entity.stance & Stance.sneaking, swing = gait.swing * 0.8;
    const spread = (entity.stance & (Stance.flying | Stance.swimming) ? 0.45 : 0.06) +
      Math.sin(gait.age * 1.8) * 0.025;
    const bend = (from: m4.Mat4, at: number[], angle: number): m4.Mat4 => m4.rotateX(m4.translate(from, at), angle);
    const feet = m4.rotateY(matrixAt(entity, eye), entity.yaw), lean = isSneaking ? -0.5 : 0;
    const hips = bend(feet, [0, isSneaking ? 0.6 : 0.7, isSneaking ? 0.2 : 0], lean);
    const neck = bend(hips, [0, 0.62, 0], entity.pitch * 0.7 - lean);

    model.add(hips, [0, 0.33, 0], [0.48, 0.58, 0.27], shirt);
    model.add(hips, [0, 0.03, 0], [0.49, 0.08, 0.28], [0.06, 0.035, 0.02]);
    model.add(neck, [0, 0.23, 0], [0.46, 0.46, 0.44], skin);
    model.add(neck, [0, 0.43, 0], [0.5, 0.13, 0.48], hair);
    model.add(neck, [0, 0.25, 0.12], [0.495, 0.3, 0.24], hair);
    model.add(neck, [0, 0.09, -0.22], [0.11, 0.03, 0.02], skin.map((value) => value * 0.4));
    let hand = hips;
    for (const side of [-1, 1]) {
      const leg = bend(feet, [side * 0.12, 0.7, isSneaking ? 0.2 : 0], swing * side);
      const isHolding = side === 1 && (entity.held.state > 0 || entity.held.template !== "");
      const arm = m4.rotateZ(
        bend(hips, [side * 0.33, 0.54, 0], isHolding ? 0.6 - swing * 0.3 : -swing * side),
        spread * side,
      );
      hand = bend(arm, [0, -0.66, 0], -0.7);
      model.add(neck, [side * 0.115, 0.23, -0.22], [0.12, 0.09, 0.02], [0.9, 0.9, 0.9]);
      model.add(neck, [side * 0.09, 0.23, -0.225], [0.065, 0.088, 0.025], [0.015, 0.02, 0.04]);
      model.add(leg, [0, -0.3, 0], [0.22, 0.56, 0.24], trousers);
      model.add(leg, [0, -0.64, -0.025], [0.23, 0.12, 0.3], [0.05, 0.035, 0.03]);
      model.add(arm, [0, -0.09, 0], [0.19, 0.34, 0.22], shirt);
      model.add(arm, [0, -0.42, 0], [0.16, 0.32, 0.19], skin);
    }
    return { model, hand };
  }
}
