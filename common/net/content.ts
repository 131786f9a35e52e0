// What the mods define, as clients get it.
import { CONTROL_GROUPS, MAX_BINDINGS, MAX_CONTROLS } from "../input/bindings.ts";
import { MAX_SOUND_TAKES, SOUND_OCCASIONS } from "../voxel/material_sounds.ts";
import { DRAWS } from "../voxel/blocks.ts";
import { MAX_PART_POINTS, MAX_SHAPE_PARTS, MAX_SHAPES, SHAPE_AIMS, SHAPE_TURNS } from "../voxel/shapes.ts";
import { boolean, list, number, oneOf, record, text } from "./codec.ts";

export const MAX_SHADING_LENGTH = 2000;
/** A material with its values, as JSON, or "". */
export const shading = text(MAX_SHADING_LENGTH);

const u8 = number("u8"), u16 = number("u16"), name = text(80);

export const blockTypes = list(
  record({
    state: u16,
    id: name,
    label: name,
    material: name,
    draw: oneOf(DRAWS),
    solid: boolean,
    light: list(u8, 3),
    shade: u8,
    textures: list(u16, 3),
    sways: boolean,
    climbable: boolean,
    flows: boolean,
    isListed: boolean,
    isUsable: boolean,
    shading,
    shapes: list(name, MAX_SHAPES + 1),
    variants: list(record({ first: u16, count: u16 }), 0xffff),
  }),
  0xffff,
);

const parts = list(list(u8, 3 * MAX_PART_POINTS), MAX_SHAPE_PARTS);

export const shapeTypes = list(
  record({
    name,
    label: name,
    parts,
    arms: parts,
    turns: oneOf(SHAPE_TURNS),
    aims: oneOf(SHAPE_AIMS),
    isBarrier: boolean,
  }),
  MAX_SHAPES,
);

export const controlTypes = list(
  record({ id: text(120), label: name, group: oneOf(CONTROL_GROUPS), bindings: list(name, MAX_BINDINGS) }),
  MAX_CONTROLS,
);

export const materialSounds = list(
  record({ material: name, occasion: oneOf(SOUND_OCCASIONS), paths: list(text(400), MAX_SOUND_TAKES) }),
  0xffff,
);

export const uiContent = record({ styles: text(1 << 19), blocks: list(name, 0xffff), templates: list(name, 0xffff) });
