import type { Pixels } from "hewn";

const SIZE = 16, MIDDLE = 7.5;
const IRON = 0x566070, BRASS = 0xd9a441, WOOD = 0x86542e, SLOT = 0x23262e, GREEN = 0x7be07a, AMBER = 0xffb347;

/** A colour, and how many steps lighter it is. */
type Ink = readonly [hex: number, tone: number];

/** As in the base game, shadows lean to blue and lights to yellow. */
function paint(painting: (x: number, y: number) => Ink): Pixels {
  const data = new Uint8ClampedArray(SIZE * SIZE * 4);
  for (let i = 0; i < SIZE * SIZE; i++) {
    const [hex, tone] = painting(i % SIZE, Math.floor(i / SIZE)), grain = Math.sin(i * i * 12.9898) * 0.35;
    const shade = (value: number, rate: number): number => value * rate ** (tone + grain);
    data.set([shade(hex >> 16, 1.088), shade(hex >> 8 & 255, 1.076), shade(hex & 255, 1.056), 255], i * 4);
  }
  return { size: SIZE, data: new Uint8Array(data.buffer) };
}

/** Riveted iron in a brass frame, which lies `margin` pixels in from the sides. */
function plate(x: number, y: number, margin: number = 0): Ink {
  const across = MIDDLE - margin - Math.abs(x - MIDDLE), down = MIDDLE - Math.abs(y - MIDDLE);
  if (across <= 0 || down === 0) return [BRASS, x + y < SIZE - 1 ? 0.5 : -2];
  return across === 2 && down === 2 ? [IRON, 4] : [IRON, across === 1 || down === 1 ? -1.5 : 0];
}

function liftPanel(x: number, y: number): Ink {
  const across = Math.abs(x - MIDDLE), down = Math.abs(y - MIDDLE);
  if (across > 3 || down > 5) return plate(x, y, 2);
  return down > 1 && across + down < 4.5 ? [y < MIDDLE ? GREEN : AMBER, 1 - across] : [SLOT, 0];
}

function callButton(x: number, y: number): Ink {
  const radius = Math.hypot(x - MIDDLE, y - MIDDLE), lit = (SIZE - 1 - x - y) / 4;
  return radius < 2.6 ? [AMBER, 1 + lit] : radius < 3.6 ? [SLOT, 0] : radius < 4.7 ? [BRASS, lit - 1] : plate(x, y);
}

function cog(x: number, y: number): Ink {
  const radius = Math.hypot(x - MIDDLE, y - MIDDLE), angle = Math.atan2(y - MIDDLE, x - MIDDLE);
  if (radius < 2.2) return [BRASS, 2];
  if (radius < 3.2) return [SLOT, 0];
  return radius < (Math.cos(angle * 8) > 0 ? 6.6 : 4.9) ? [BRASS, (SIZE - 1 - x - y) / 8] : [IRON, -2];
}

function drum(x: number, y: number): Ink {
  return y < 11 || y === SIZE - 1 ? [BRASS, y === 10 ? 0 : -2] : [IRON, x % 3 === 0 ? -4 : 0.5];
}

/** The wheel's hub is 6 pixels from the top. */
function wheel(x: number, y: number): Ink {
  const across = Math.abs(x - MIDDLE), down = Math.abs(y - 5.5);
  if (across < 2 && down < 2) return [BRASS, x + y < 13 ? 2 : 0];
  if (y > 13) return [IRON, 0];
  const isStud = across > 6 && down < 1;
  return isStud ? [BRASS, 0] : [WOOD, y > 11 ? -3 : Math.hypot(across, down) > 4.5 ? 1.5 : -1];
}

export const ART = {
  lift: {
    top: paint((x, y) => [BRASS, Math.max(Math.abs(x - MIDDLE), Math.abs(y - MIDDLE)) > 4 ? 0 : -2]),
    side: paint(liftPanel),
  },
  panel: paint((x, y) => [IRON, x === 1 || x === 14 || y === 0 || y === 12 ? 1 : -1]),
  stop: { top: paint(plate), side: paint(callButton) },
  turntable: { top: paint(cog), side: paint(drum) },
  helm: { top: paint((x) => Math.abs(x - MIDDLE) < 1 ? [BRASS, 0] : [WOOD, 1]), side: paint(wheel) },
};
