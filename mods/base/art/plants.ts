import { type Painting, type Ramp, ramp, sprite } from "./paint.ts";

const GREEN = ramp(0x5f9e3f);

function stalks(color: Ramp, rows: string[], more: Parameters<typeof sprite>[1] = {}): Painting {
  return sprite(rows, { l: color(1.6), m: color(0), d: color(-1.6), ...more });
}

export function tuft(color: Ramp): Painting {
  return stalks(color, [
    "......l.......",
    "..l...l....l..",
    "..l...m...l...",
    "...m..m.l.m...",
    "l..m.lm.l.m..l",
    ".m.m.m..m.m.m.",
    ".m.mmm.mm.d.m.",
    "..m.dm.m.md.d.",
    "..d.dd.d.d.d..",
  ]);
}

export function fern(color: Ramp): Painting {
  return stalks(color, [
    ".......l.......",
    "......lml......",
    ".......m.......",
    ".l...lmmml...l.",
    "lml....m....lml",
    "..ml.mmdmm.lm..",
    ".lmm...d...mml.",
    "...dmmmdmmmd...",
    ".mmmd..d..dmmm.",
    "....dd.d.dd....",
    "...md.ddd.dm...",
    ".......d.......",
  ]);
}

export function flower(petalHex: number, heartHex: number): Painting {
  const petal = ramp(petalHex);
  return stalks(GREEN, [
    "..PP.......",
    ".PppP......",
    "Ppoopq.....",
    ".qppq...P..",
    "..qq...Poq.",
    "...m....q..",
    "...m....m..",
    "l..m...m...",
    "ml.m.l.m...",
    ".mmd.md.ml.",
    "...dd.dm...",
  ], { P: petal(1.5), p: petal(0), q: petal(-2.5), o: ramp(heartHex)(0) });
}

export function twigs(color: Ramp): Painting {
  return stalks(color, [
    "....l......l.",
    "l...m..l..m..",
    ".m..m..m.m...",
    "..m.d..mm...l",
    "l..md.m...mm.",
    ".mm.dd...m...",
    "...m.d.dd....",
    "....dddd.....",
    "......d......",
  ]);
}

export function mushroom(capHex: number): Painting {
  const cap = ramp(capHex);
  return stalks(ramp(0xe3d8c0), [
    "..CCCc.....",
    ".CClccc....",
    "Cccccclc...",
    "qlqqqqqq.C.",
    "...md...Clc",
    "...md...qqq",
    "...md....m.",
  ], { C: cap(1.6), c: cap(0), q: cap(-3) });
}

export function torch(): Painting {
  const flame = ramp(0xffa62e, 1.6);
  return stalks(ramp(0x6e5134), [
    "..o.",
    ".oF.",
    "oFFo",
    ".Ff.",
    ".dd.",
    ".lm.",
    ".lm.",
    ".lm.",
    ".md.",
    ".lm.",
    ".md.",
  ], { F: ramp(0xfff0b0)(0), f: flame(0), o: flame(-2) });
}
