import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { deviceOf, DEVICES, isBinding } from "../../../common/input/bindings.ts";
import { Keymap } from "../../../common/input/keymap.ts";
import { describeBinding } from "../../../common/input/labels.ts";
import { everyContext } from "../../../web/input/contexts.ts";
import { FUNCTIONS } from "../../../web/input/functions.ts";

const HORN = { id: "car:horn", label: "Horn", group: "vehicle", bindings: ["KeyF"] };

function conflictsOf(keymap, id, device = "keyboard") {
  return keymap.conflictsOf(id, device, everyContext(keymap.functions)).map(({ other, winner }) =>
    `${other.id} ${winner}`
  );
}

Deno.test("no default holds Ctrl, Alt or Meta, and none conflicts with another", () => {
  const keymap = new Keymap(FUNCTIONS), all = FUNCTIONS.flatMap(({ bindings }) => bindings);
  assertEquals(all.filter((binding) => /Control|Alt|Meta/.test(binding) || !isBinding(binding)), []);
  assertEquals(FUNCTIONS.flatMap(({ id }) => DEVICES.flatMap((device) => conflictsOf(keymap, id, device))), []);
  assertEquals(keymap.functions.length, FUNCTIONS.length);
});

Deno.test("a gamepad has every function, but for those that others stand in for", () => {
  const keymap = new Keymap(FUNCTIONS);
  assertEquals(
    FUNCTIONS.map(({ id }) => id).filter((id) => !keymap.bindingsOf(id, "gamepad").length && !/^slot/.test(id)),
    ["pinThere"],
  );
});

Deno.test("conflicts are between functions that are active together, and say which one wins", () => {
  const keymap = new Keymap([...FUNCTIONS, HORN]);
  assertEquals([conflictsOf(keymap, "fly"), conflictsOf(keymap, "car:horn")], [["car:horn other"], ["fly this"]]);
  keymap.choose("drop", "keyboard", ["KeyM"]);
  keymap.choose("zoomIn", "keyboard", ["KeyM"]);
  assertEquals([conflictsOf(keymap, "minimap"), conflictsOf(keymap, "zoomIn")], [["drop both"], []]);
});

Deno.test("choices are saved for each device, outlast their mod, and can be reset", () => {
  const first = new Keymap([...FUNCTIONS, HORN]);
  first.choose("car:horn", "keyboard", ["Control+KeyH"]);
  first.choose("jump", "gamepad", []);
  const second = new Keymap(FUNCTIONS, JSON.parse(JSON.stringify(first.saved)));
  second.setFunctions([...FUNCTIONS, HORN]);
  assertEquals([second.bindingsOf("car:horn"), second.bindingsOf("jump")], [["Control+KeyH"], [
    "Space",
    "TouchButton1",
  ]]);
  second.reset("gamepad");
  assertEquals(second.saved, { "car:horn": { keyboard: ["Control+KeyH"] } });
});

Deno.test("whatever was saved, every binding can be pressed and a gamepad can still work the menus", () => {
  const binding = fc.oneof(
    fc.jsonValue(),
    fc.constantFrom("KeyA", "PadA", "PadZ", "KeyA+PadA", "KeyA+KeyA", "+", "TouchTap"),
  );
  const choices = fc.dictionary(fc.constantFrom(...DEVICES), fc.oneof(fc.array(binding), fc.jsonValue()));
  const saved = fc.dictionary(
    fc.constantFrom("jump", "confirm", "__proto__", "gone"),
    fc.oneof(choices, fc.jsonValue()),
  );
  fc.assert(
    fc.property(saved, (saved) => {
      const keymap = new Keymap(FUNCTIONS, saved);
      for (const device of DEVICES) {
        for (const binding of keymap.bindingsOf("jump", device)) {
          assert(deviceOf(binding) === device && describeBinding(binding) && !/PadZ|\+/.test(binding), binding);
        }
      }
      assert(keymap.bindingsOf("confirm", "gamepad").length > 0);
    }),
    { seed: 1, numRuns: 300 },
  );
});

Deno.test("a binding is shown as the player's own keyboard has it", () => {
  assertEquals(
    ["Shift+KeyW", "PageUp", "PadBack+PadLT", "LeftStickUp", "Digit1"].map((binding) => describeBinding(binding)),
    [
      "Shift + W",
      "Page up",
      "Back + LT",
      "Left stick up",
      "1",
    ],
  );
  assertEquals(describeBinding("Shift+KeyW", new Map([["KeyW", "Z"]])), "Shift + Z");
});
