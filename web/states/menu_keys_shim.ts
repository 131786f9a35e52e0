import { sendKey } from "../input/text_fields.ts";
import type { Platform } from "../platform.ts";
import { element } from "../ui/dom.ts";
import { ListeningState } from "./listening_state.ts";

/** Hears functions on behalf of `ChatState` and `MenuState`, which read keys. */
export class MenuKeysShim extends ListeningState {
  constructor(readonly platform: Platform) {
    super();
  }

  protected override initialize(): void {
    const { input } = this.platform;
    for (const [name, key] of [["stats", "F3"], ["hideInterface", "F1"]] as const) {
      this.keep(input.onPress(name, () => input.device === "keyboard" || sendKey(key)));
    }
    for (const name of ["chat", "command"] as const) {
      this.keep(this.platform.input.onPress(name, () => {
        this.platform.focus.open("chat");
        Object.assign(element("chat-input"), { value: name === "command" ? "/" : "" }).focus();
      }));
    }
  }
}
