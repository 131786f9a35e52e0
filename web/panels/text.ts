// Text in an element: plain, or as the glyphs of a bitmap font, which the browser then wraps like letters.
import { type Glyph, kerningKey } from "../../common/assets/font.ts";
import { create } from "../ui/dom.ts";
import type { GlyphFont, Picture } from "./ui_assets.ts";

/** The part of a font's page that each glyph's element shows. */
export const GLYPHS: WeakMap<Element, { glyph: Glyph; page: Picture }> = new WeakMap();

const written = new WeakMap<Element, { text: string; font?: GlyphFont }>();

/** The page is tinted with the colour of the text, and gives its own shape. */
function glyphElement(
  glyph: Glyph,
  page: Picture,
  kerning: number,
  { size, lineHeight }: GlyphFont["font"],
): HTMLElement {
  const em = (pixels: number): string => `${pixels / (Math.abs(size) || lineHeight)}em`, picture = create("b", "");
  const layer = `url("${page.url}") ${em(-glyph.x)} ${em(-glyph.y)} / ${em(page.image.width)} ${em(page.image.height)}`;
  const cell = create("span", "ui-glyph", picture);
  Object.assign(cell.style, { width: em(glyph.xadvance), height: em(lineHeight), marginLeft: em(kerning) });
  Object.assign(picture.style, {
    left: em(glyph.xoffset),
    top: em(glyph.yoffset),
    width: em(glyph.width),
    height: em(glyph.height),
    background: `${layer} currentColor`,
    backgroundBlendMode: "multiply",
    mask: layer,
  });
  GLYPHS.set(picture, { glyph, page });
  return cell;
}

/** A character that the font lacks stays text, in the system's font. */
function wordElement(word: string, { font, pages }: GlyphFont): HTMLElement {
  const characters = [...word], codeAt = (i: number): number => characters[i]?.codePointAt(0) ?? -1;
  return create(
    "span",
    "ui-word",
    ...characters.map((character, i) => {
      const glyph = font.glyphs.get(codeAt(i)), kerning = font.kernings.get(kerningKey(codeAt(i - 1), codeAt(i))) ?? 0;
      return glyph ? glyphElement(glyph, pages[glyph.page], kerning, font) : character;
    }),
  );
}

/** Does nothing if the element shows just that already. */
export function writeText(element: HTMLElement, text: string, font?: GlyphFont, breaksWords: boolean = false): void {
  const before = written.get(element), key = `${breaksWords} ${text}`;
  if (before?.text === key && before.font === font) return;
  written.set(element, { text: key, font });
  if (!font) return element.replaceChildren(create("span", "ui-text", text));
  const words = text.split(breaksWords ? /(?=.)/su : /(\s+)/u).map((word) =>
    word.trim() ? wordElement(word, font) : word
  );
  const shown = Object.assign(create("span", "ui-text", ...words), { ariaHidden: "true" });
  element.replaceChildren(shown, create("span", "ui-unseen", text));
}
