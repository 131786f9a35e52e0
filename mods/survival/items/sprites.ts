// The models of what is carried, drawn as rows of letters.
import { Blueprint } from "hewn";

/** A capital letter is thicker than a small one, which rounds the thing off. */
export function sprite(rows: string, colors: Record<string, string>, scale: number = 1 / 24): Blueprint {
  const model = new Blueprint(scale);
  rows.trim().split(/\s+/).reverse().forEach((row, y) =>
    [...row].forEach((letter, x) => {
      const color = colors[letter.toLowerCase()], bulge = letter === letter.toLowerCase() ? 0 : 1;
      if (color) model.fill(x, y, -bulge, x, y, bulge, color);
    })
  );
  return model;
}

/** `w` and `v` are the handle, and `l`, `m` and `d` the light, middle and dark of the head. */
export const TOOL_SPRITES = {
  pickaxe: `
    ...llwll...
    .llmmmmmll.
    lmddvwvddml
    md...w...dm
    d....v....d
    .....w.....
    .....w.....
    .....v.....
    .....w.....
    .....w.....
    .....v.....`,
  axe: `
    .ll..w.
    lmmmmmd
    lmmmmmd
    lmmddw.
    .ld..v.
    .....w.
    .....w.
    .....v.
    .....w.
    .....w.
    .....v.`,
  shovel: `
    .lll.
    lmmmd
    lmlmd
    lmlmd
    ddwdd
    ..w..
    ..v..
    ..w..
    ..w..
    .vwv.
    .vvv.`,
  sword: `
    ...l...
    ..lmd..
    ..lmd..
    ..lmd..
    ..lmd..
    ..lmd..
    ..lmd..
    ..lmd..
    dvvvvvd
    ...w...
    ...w...
    ...d...`,
};

export const STICK = `
  ...w.
  w..w.
  vw.v.
  .vww.
  ..wv.
  ..w..
  ..v..
  .wv..
  .w...
  .v...`;

export const LUMP = `
  ..llm..
  .lLMMm.
  mMLMMMd
  mMMMDDd
  dDMDDd.
  .dddd..`;

export const INGOT = `
  .LLLLLLL.
  LMMMMMMMD
  DDDDDDDDD`;

export const APPLE = `
  ...vgg.
  ...v...
  .mmdmm.
  mLLMMMd
  mLMMMMd
  mMMMMDd
  .mMMDd.
  ..ddd..`;

export const JOINT = `
  .mmmm...
  mLLMMm..
  mLMMMMd.
  mMMMMDd.
  .mMMDDd.
  ..dddb..
  .....bbb
  ......bb`;
