// Doors and the like. A side's picture is mirrored on the far side of a block, so these are the same left and right.
import { grain, type Painting, patches, type Ramp, ramp, SIZE } from "./paint.ts";

const IRON = ramp(0x4a4d57), BRASS = ramp(0xe0b24a);

function fromSide(x: number): number {
  return Math.min(x, SIZE - 1 - x);
}

/** The frame of a leaf, with its grain along each piece. */
function frame(wood: Ramp, x: number, y: number, isUpright: boolean, tone: number): ReturnType<Ramp> {
  return wood(tone + (isUpright ? patches(x, y, 31, 1, 8) : patches(x, y, 31, 8, 1)) * 0.7);
}

export function ladder(wood: Ramp): Painting {
  return (x, y) => {
    const side = fromSide(x), rung = y % 4;
    if (side === 1 || side === 2) {
      return side === 2 && rung === 1 ? IRON(2) : frame(wood, x, y, true, x === 1 || x === 13 ? 0 : -2.4);
    }
    if (side > 2 && (rung === 1 || rung === 2)) return frame(wood, x, y, false, rung === 1 && side > 3 ? 1.4 : -1.4);
  };
}

/** The lower half: a panel of boards under an iron band, and a ring to pull. */
export function doorFoot(wood: Ramp): Painting {
  return (x, y) => {
    const side = fromSide(x);
    if (y <= 3 && side >= 6 && (side === 6) === (y === 1 || y === 2)) return BRASS(y === 3 ? -2 : y === 0 ? 2 : 0);
    if (y === 13) return IRON(side % 3 === 1 ? 5 : 0);
    if (side === 0 || y === SIZE - 1) return frame(wood, x, y, side === 0, -2.4);
    if (side < 3 || y < 5 || y > 11) return frame(wood, x, y, side < 3, 0.6);
    if (y === 5 || side === 3) return wood(y === 5 ? -4.5 : -3);
    return frame(wood, x, y, true, x % 3 === 0 ? -2.2 : -0.8);
  };
}

/** The upper half, with a window of four panes. */
export function doorHead(wood: Ramp): Painting {
  return (x, y) => {
    const side = fromSide(x);
    if (y === 13) return IRON(side % 3 === 1 ? 5 : 0);
    if (side === 0 || y === 0) return frame(wood, x, y, side === 0, -2.4);
    if (side < 3 || y < 2 || y > 11) return frame(wood, x, y, side < 3, 0.6);
    if (side === 3 || y === 2 || y === 11) return wood(y === 11 ? 2 : -3);
    return side === 7 || y === 6 || y === 7 ? wood(x === 8 || y === 7 ? -1.5 : 0.5) : undefined;
  };
}

/** Boards in a frame, with two iron straps. */
export function hatch(wood: Ramp): Painting {
  return (x, y) => {
    const side = fromSide(x), end = fromSide(y);
    if (side === 0 || end === 0) return frame(wood, x, y, side === 0, -2.2);
    if (side === 3 && end > 0) return IRON(end % 4 === 1 ? 5 : grain(x, y, 3));
    if (side === 1 || end === 1) return frame(wood, x, y, side === 1, 0.8);
    return frame(wood, x, y, false, y % 4 === 2 ? -3 : grain(0, y + 2 >> 2, 5) * 0.6 - 0.3);
  };
}
