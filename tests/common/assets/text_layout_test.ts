import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { kerningKey } from "../../../common/assets/font.ts";
import { layOutText } from "../../../common/assets/text_layout.ts";

function fontOf(characters) {
  const glyphs = new Map([...characters].map((character) => {
    const id = character.codePointAt(0), plain = { id, width: 10, height: 8, xoffset: 0, yoffset: 1, xadvance: 10 };
    return [id, character === "j" ? { ...plain, width: 16, height: 20, xoffset: -3, yoffset: -2 } : plain];
  }));
  return { lineHeight: 12, base: 9, glyphs, kernings: new Map([[kerningKey(65, 86), -4]]) };
}

const FONT = fontOf("AVabj ?😀");

function summary(text, maxWidth, font = FONT) {
  const { width, height, glyphs } = layOutText(font, text, maxWidth);
  const inked = glyphs.filter(({ glyph }) => glyph.id !== 32);
  return [width, height, ...inked.map(({ glyph, x, y }) => `${String.fromCodePoint(glyph.id)} ${x},${y}`)];
}

Deno.test("a kerning pair applies in its own order only", () => {
  assertEquals(summary("AVA"), [26, 12, "A 0,1", "V 6,1", "A 16,1"]);
});

Deno.test("text goes by code point, and what the font lacks is a question mark or a gap", () => {
  assertEquals(summary("😀🙃a"), [30, 12, "😀 0,1", "? 10,1", "a 20,1"]);
  assertEquals(summary("a 🙃a", undefined, fontOf("a")), [26, 12, "a 0,1", "a 16,1"]);
});

Deno.test("lines are centred, and an empty one takes its height", () => {
  assertEquals(summary("ab\r\n\na"), [20, 36, "a 0,1", "b 10,1", "a 5,25"]);
});

Deno.test("lines wrap at spaces, and inside a word only if it is too wide", () => {
  assertEquals(summary("a  bb", 40), [20, 24, "a 5,1", "b 0,13", "b 10,13"]);
  assertEquals(summary("a bb", 40), [40, 12, "a 0,1", "b 20,1", "b 30,1"]);
  assertEquals(summary("aab", 25), [20, 24, "a 0,1", "a 10,1", "b 5,13"]);
  assertEquals(summary("ab", 0), [10, 24, "a 0,1", "b 0,13"]);
});

Deno.test("the box keeps to the width, and holds every glyph in order", async () => {
  const anyText = fc.string({ unit: fc.constantFrom(..."AVj \n"), maxLength: 40, size: "max" });
  await fc.assert(
    fc.property(anyText, fc.integer({ min: 16, max: 90 }), (text, maxWidth) => {
      const { width, height, glyphs } = layOutText(FONT, text, maxWidth);
      assert(width <= maxWidth);
      for (const { glyph, x, y } of glyphs) {
        assert(x >= 0 && y >= 0 && x + glyph.width <= width && y + glyph.height <= height);
      }
      const shown = String.fromCodePoint(...glyphs.map(({ glyph }) => glyph.id));
      assertEquals(shown.replaceAll(" ", ""), text.replace(/\s/g, ""));
    }),
    { seed: 1, numRuns: 300 },
  );
});
