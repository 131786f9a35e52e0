import { problemWithName, tidyName } from "../../common/net/names.ts";
import { NEEDS_PASSWORD } from "../../common/net/protocol.ts";
import { element, setPageState } from "../ui/dom.ts";
import { ListeningState } from "./listening_state.ts";

export interface Claim {
  name: string;
  password: string;
}

/** Asks for a name, and for its password once the server has. */
export class JoinState extends ListeningState {
  readonly #name: string;
  readonly #message: string;
  readonly #onJoin: (claim: Claim) => void;

  /** `message` says why the last try ended. */
  constructor(name: string, message: string, onJoin: (claim: Claim) => void) {
    super("join");
    this.#name = name;
    this.#message = message;
    this.#onJoin = onJoin;
  }

  protected override initialize(): void {
    const input = element<HTMLInputElement>("name"), secret = element<HTMLInputElement>("password");
    const problem = element("join-problem"), passwordRow = element("password-row");
    input.value = this.#name;
    problem.textContent = this.#message;
    passwordRow.hidden = !NEEDS_PASSWORD.test(this.#message);
    setPageState("join");
    (passwordRow.hidden ? input : secret).focus();
    this.listen(element("join"), "submit", (event) => {
      event.preventDefault();
      const name = tidyName(input.value), password = passwordRow.hidden ? "" : secret.value;
      problem.textContent = problemWithName(name) ?? "";
      if (problem.textContent) return;
      // That puts away the keyboard on the screen, ours or a phone's.
      for (const field of [input, secret]) field.blur();
      secret.value = "";
      this.#onJoin({ name, password });
    });
  }
}
