import type { Platform } from "../platform.ts";
import { element } from "../ui/dom.ts";
import { ListeningState } from "./listening_state.ts";

/** Opens the chat by its functions, on behalf of `ChatState`. */
export class ChatOpeningShim extends ListeningState {
  constructor(readonly platform: Platform) {
    super();
  }

  protected override initialize(): void {
    for (const name of ["chat", "command"] as const) {
      this.keep(this.platform.input.onPress(name, () => {
        this.platform.focus.open("chat");
        Object.assign(element("chat-input"), { value: name === "command" ? "/" : "" }).focus();
      }));
    }
  }
}
