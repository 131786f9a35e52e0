import { assertEquals } from "@std/assert";
import { fittingScale } from "../../web/ui/appearance.ts";

Deno.test("the interface grows only as far as the window has room, and a small window does not shrink it", () => {
  const windows = [[1280, 720], [390, 844], [844, 390], [300, 200]];
  assertEquals(windows.map((size) => fittingScale(2, ...size)), [2, 1.2, 1.2, 1]);
  assertEquals(windows.map((size) => fittingScale(0.75, ...size)), [0.75, 0.75, 0.75, 0.75]);
});
