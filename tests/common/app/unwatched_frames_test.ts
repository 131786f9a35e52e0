import { assertEquals } from "@std/assert";
import { AppState } from "../../../common/app/app_state.ts";
import { StateManager } from "../../../common/app/state_manager.ts";

Deno.test("a frame that nobody watches is only updated, unless an enabled state needs it drawn", () => {
  const calls = [], states = new StateManager();
  class Scene extends AppState {
    update = () => calls.push("update");
    render = () => calls.push("render");
    postRender = () => calls.push("postRender");
  }
  class Needy extends AppState {
    needsDrawing = true;
  }
  const needy = Object.assign(new Needy(), { isEnabled: false });
  states.attach(new Scene(), needy);
  states.frame(0.1, false);
  assertEquals(calls.splice(0), ["update"]);
  needy.isEnabled = true;
  states.frame(0.1, false);
  assertEquals(calls, ["update", "render", "postRender"]);
});
