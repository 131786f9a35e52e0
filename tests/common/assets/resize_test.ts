import { assertEquals, assertStrictEquals } from "@std/assert";
import { shrunk } from "../../../common/assets/images/resize.ts";
import { BLACK, BLUE, CLEAR, imageOf, RED, WHITE } from "../../support/image_files.ts";

Deno.test("an image that fits is not copied", () => {
  const image = imageOf([RED, BLUE]);
  assertStrictEquals(shrunk(image, 2), image);
});

Deno.test("colours that cannot be seen do not bleed", () => {
  assertEquals(shrunk(imageOf([RED, [0, 255, 0, 0]], [CLEAR, CLEAR]), 1), imageOf([[255, 0, 0, 64]]));
});

Deno.test("a pixel on a border is shared, and a thin image keeps a pixel", () => {
  const third = [85, 85, 85, 255];
  assertEquals(shrunk(imageOf([BLACK, WHITE, BLACK]), 2), imageOf([third, third]));
  assertEquals(shrunk(imageOf(...Array(9).fill([BLUE])), 2), imageOf([BLUE], [BLUE]));
});
