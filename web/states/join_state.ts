import { problemWithName, tidyName } from "../../common/net/names.ts";
import { element, setPageState } from "../ui/dom.ts";
import { ListeningState } from "./listening_state.ts";

/** Asks for a name. */
export class JoinState extends ListeningState {
  readonly #name: string;
  readonly #message: string;
  readonly #onJoin: (name: string) => void;

  /** `message` says why the last try ended. */
  constructor(name: string, message: string, onJoin: (name: string) => void) {
    super("join");
    this.#name = name;
    this.#message = message;
    this.#onJoin = onJoin;
  }

  protected override initialize(): void {
    const input = element<HTMLInputElement>("name"), problem = element("join-problem");
    input.value = this.#name;
    problem.textContent = this.#message;
    setPageState("join");
    input.focus();
    this.listen(element("join"), "submit", (event) => {
      event.preventDefault();
      const name = tidyName(input.value);
      problem.textContent = problemWithName(name) ?? "";
      if (problem.textContent) return;
      // That puts away the keyboard on the screen, ours or a phone's.
      input.blur();
      this.#onJoin(name);
    });
  }
}
