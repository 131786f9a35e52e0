import { assertEquals } from "@std/assert";
import { ProgressBar } from "../../../server/cli/progress_bar.ts";

function screenOf(columns) {
  const screen = { columns, text: "", time: 0, write: (text) => screen.text += text, now: () => screen.time };
  return screen;
}

Deno.test("a terminal gets a bar that fits, and is drawn over itself", () => {
  const screen = screenOf(37), bar = new ProgressBar(screen);
  bar.show("Copying", 1, 2);
  bar.show("Copying", 2, 2);
  bar.interrupt();
  bar.show("Checking", 0, 2);
  bar.interrupt();
  assertEquals(screen.text.split("\r"), [
    "",
    "Copying            [#####-----]  50%",
    "Copying            [##########] 100%\n",
    "Checking           [----------]   0%\n",
  ]);
});

Deno.test("a log gets one line of a quick stage, and ten of a slow one", () => {
  const screen = screenOf(undefined), bar = new ProgressBar(screen);
  for (let done = 0; done <= 1000; done++) bar.show("Quick", done, 1000);
  for (let done = 0; done <= 1000; done++, screen.time += 1000) bar.show("Slow", done, 1000);
  assertEquals(screen.text.trim().split("\n"), [
    "Quick: 100%",
    ...Array.from({ length: 10 }, (_, i) => `Slow: ${i + 1}0%`),
  ]);
});
