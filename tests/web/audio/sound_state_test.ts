import { assertEquals } from "@std/assert";
import { Emitter } from "../../../common/app/emitter.ts";
import { StateManager } from "../../../common/app/state_manager.ts";
import { SoundState } from "../../../web/states/sound_state.ts";

Deno.test("audio waits for a gesture or a gamepad, and a browser without any is asked only once", () => {
  for (
    const begin of [
      () => globalThis.window.dispatchEvent(new Event("touchend")),
      () => navigator.getGamepads = () => [{}],
    ]
  ) {
    const { warn } = console, warnings = [], states = new StateManager(), hands = new Emitter();
    Object.assign(globalThis, { window: new EventTarget(), document: new EventTarget() });
    console.warn = (text) => warnings.push(text);
    try {
      const sound = new SoundState({ settings: new Emitter() }, {
        session: { hands, events: new Emitter() },
        particles: { events: new Emitter() },
      });
      states.attach(sound);
      for (let i = 0; i < 3; i++) states.frame(1);
      assertEquals(warnings, []);
      begin();
      for (let i = 0; i < 3; i++) states.frame(1);
      sound.click();
      hands.emit("sound", { path: "m/a.wav" });
      states.clear();
      states.frame(1);
      assertEquals(warnings, ["There is no sound: %s"]);
    } finally {
      console.warn = warn;
      delete navigator.getGamepads;
      for (const name of ["window", "document"]) delete globalThis[name];
    }
  }
});
