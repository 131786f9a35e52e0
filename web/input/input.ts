import { Emitter } from "../../common/app/emitter.ts";
import { type Action, actionOf, isPlainPress } from "./bindings.ts";
import type { Focus } from "./focus.ts";

export type Device = "keyboard" | "gamepad" | "touch";

/** Named functions, whatever they are bound to. Only those of the groups that are active just now are heard. */
export class Input extends Emitter<{ device: Device }> {
  /** The one that was last used. */
  device: Device = "keyboard";
  readonly #changes = new Emitter<Record<Action, boolean>>();

  constructor(focus: Focus) {
    super();
    for (const type of ["keydown", "keyup"] as const) {
      addEventListener(type, (event) => {
        const action = actionOf(event);
        if (!action || (type === "keydown" && !(focus.hasKeys && isPlainPress(event)))) return;
        event.preventDefault();
        this.#changes.emit(action, type === "keydown");
      });
    }
  }

  /** These two return a function that stops listening. */
  onPress(name: Action, listener: () => void): () => void {
    return this.#changes.on(name, (isDown) => isDown && listener());
  }

  onRelease(name: Action, listener: () => void): () => void {
    return this.#changes.on(name, (isDown) => isDown || listener());
  }
}
