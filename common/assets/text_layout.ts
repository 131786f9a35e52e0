import { type BitmapFont, type Glyph, kerningKey } from "./font.ts";

const SPACE = 32, QUESTION_MARK = 63;

/** `x` and `y` are where its top left goes. */
export interface PlacedGlyph {
  glyph: Glyph;
  x: number;
  y: number;
}

/** The box starts at 0, 0 and holds every glyph. */
export interface TextLayout {
  width: number;
  height: number;
  glyphs: PlacedGlyph[];
}

/** A glyph on a line, and how far the line reaches once it is there. */
interface Step {
  glyph: Glyph;
  x: number;
  left: number;
  right: number;
}

/**
 * Centres each line. Lines wrap at spaces, and inside a word that is itself too wide, so the width passes `maxWidth`
 * only if a single glyph does. Spaces at the end of a line are dropped.
 */
export function layOutText(font: BitmapFont, text: string, maxWidth: number = Infinity): TextLayout {
  const lines = text.split(/\r\n?|\n/).flatMap((paragraph) => wrapped(font, glyphsOf(font, paragraph), maxWidth));
  const width = lines.reduce((widest, line) => Math.max(widest, widthOf(line)), 0);
  const glyphs = lines.flatMap((line, row) => {
    const indent = Math.floor((width - widthOf(line)) / 2) - (line.at(-1)?.left ?? 0);
    return line.map(({ glyph, x }) => ({ glyph, x: indent + x, y: row * font.lineHeight + glyph.yoffset }));
  });
  const top = glyphs.reduce((least, { y }) => Math.min(least, y), 0);
  const bottom = glyphs.reduce(
    (most, { glyph, y }) => Math.max(most, y + glyph.height),
    lines.length * font.lineHeight,
  );
  for (const placed of glyphs) placed.y -= top;
  return { width: Math.ceil(width), height: Math.ceil(bottom - top), glyphs };
}

/** A character that the font lacks is "?", or a gap if it lacks that too. */
function glyphsOf({ glyphs, lineHeight }: BitmapFont, text: string): Glyph[] {
  const blank = { id: SPACE, x: 0, y: 0, width: 0, height: 0, xoffset: 0, yoffset: 0, page: 0, chnl: 15 };
  const space = glyphs.get(SPACE) ?? { ...blank, xadvance: Math.ceil(lineHeight / 4) };
  return Array.from(text, (character) => {
    if (character === " " || character === "\t") return space;
    return glyphs.get(character.codePointAt(0) ?? 0) ?? glyphs.get(QUESTION_MARK) ?? space;
  });
}

function wrapped(font: BitmapFont, glyphs: Glyph[], maxWidth: number): Step[][] {
  const lines: Step[][] = [];
  let start = 0;
  do {
    const line = fittingLine(font, glyphs, start, maxWidth);
    start += line.length;
    while (line.at(-1)?.glyph.id === SPACE) line.pop();
    lines.push(line);
  } while (start < glyphs.length);
  return lines;
}

/** As many words from `start` on as fit, with the spaces after them. */
function fittingLine(font: BitmapFont, glyphs: Glyph[], start: number, maxWidth: number): Step[] {
  const line: Step[] = [];
  for (let at = start, pen = 0, left = 0, right = 0, wordStart = 0; at < glyphs.length; at++) {
    const glyph = glyphs[at];
    if (at > start) pen += font.kernings.get(kerningKey(glyphs[at - 1].id, glyph.id)) ?? 0;
    const x = pen + glyph.xoffset;
    pen += glyph.xadvance;
    left = Math.min(left, x);
    right = Math.max(right, x + glyph.width, pen);
    if (glyph.id === SPACE) wordStart = line.length + 1;
    else if (at > start && right - left > maxWidth) return line.slice(0, wordStart || line.length);
    line.push({ glyph, x, left, right });
  }
  return line;
}

function widthOf(line: Step[]): number {
  const last = line.at(-1);
  return last ? last.right - last.left : 0;
}
