// Which way round a block goes when it is placed by hand.
import type { Hit } from "../core/pick.ts";
import type { BlockTable } from "../voxel/block_table.ts";
import type { BlockState, BlockType } from "../voxel/blocks.ts";
import type { Vec3 } from "../voxel/coordinates.ts";
import { facingOf, type Orientation, ORIENTATIONS } from "../voxel/orientation.ts";
import { CUBE, type Form, type Shape } from "../voxel/shapes.ts";

const UP = 2, DOWN = 3;
/** What faces a player after each quarter turn to the left. */
const TOWARDS_PLAYER = [4, 0, 5, 1];

export interface Placing {
  /** In any of its states. */
  held: BlockState;
  /** The name of one of its shapes. */
  shape: string;
  hit: Pick<Hit, "block" | "adjacent" | "state" | "normal" | "point">;
  yaw: number;
  /** Presses of the rotate key. They may count backwards. */
  turns: number;
}

/** The shapes that a player may choose from. A block that does not begin as a cube, such as a door, has only its own. */
export function choicesOf(blocks: BlockTable, { shapes }: BlockType): string[] {
  return shapes[0] === CUBE || blocks.shapes.get(shapes[0])?.isCube ? shapes : shapes.slice(0, 1);
}

/** A cube the usual way up is the block's own state. */
export function stateWith(blocks: BlockTable, { block }: BlockState, form: Form | undefined): BlockState {
  const own = blocks.byState(block.state)!;
  return !form || (form === own.form && form.shape.isCube) ? own : blocks.withForm(own, form) ?? own;
}

function aimed({ type }: Shape, face: number, height: number, front: number): Pick<Orientation, "up" | "front"> {
  const isWall = face !== UP && face !== DOWN;
  switch (type.aims) {
    case "half":
      return { up: face === DOWN || (isWall && height > 0.5) ? DOWN : UP, front };
    case "face":
      return { up: face, front: isWall ? DOWN : front };
    case "wall":
      return { up: UP, front: isWall ? face : front };
    case "view":
      return { up: UP, front };
  }
}

/** Every form once: the aimed one and its quarter turns, then those the other way up, and then those on their side. */
function formsInTurn(shape: Shape, first: Pick<Orientation, "up" | "front">, towardsPlayer: number): Form[] {
  const ups = new Set([first.up, first.up ^ 1, UP, DOWN, towardsPlayer, towardsPlayer ^ 1, ...TOWARDS_PLAYER]);
  const orientations = [...ups].flatMap((up) => {
    const around = ORIENTATIONS.filter((orientation) => orientation.up === up);
    const start = Math.max(around.findIndex(({ front }) => front === first.front), 0);
    return [...around.slice(start), ...around.slice(0, start)];
  });
  return [...new Set(orientations.map((orientation) => shape.formFor(orientation)))];
}

/** Where the block would go, and in which state. */
export function planPlacing(blocks: BlockTable, { held, shape: name, hit, yaw, turns }: Placing): {
  cell: Vec3;
  block: BlockState;
} {
  const isReplaced = blocks.givesWay(hit.state), cell = isReplaced ? hit.block : hit.adjacent;
  const shape = blocks.shapes.get(name), towardsPlayer = TOWARDS_PLAYER[Math.round(yaw / (Math.PI / 2)) & 3];
  if (!shape) return { cell, block: stateWith(blocks, held, undefined) };
  // Grass is no wall to build on.
  const first = aimed(shape, isReplaced ? UP : facingOf(hit.normal), hit.point.y - cell.y, towardsPlayer);
  const forms = formsInTurn(shape, first, towardsPlayer);
  return { cell, block: stateWith(blocks, held, forms.at(turns % forms.length)) };
}
