import type { Session } from "../../common/client/session.ts";
import { CallError, type CallReply, MIN_PASSWORD_LENGTH } from "../../common/net/calls.ts";
import type { Platform } from "../platform.ts";
import { create, element } from "../ui/dom.ts";
import { ListeningState } from "./listening_state.ts";

type Account = CallReply<"account">;

/** The menu's tab for the player's password and devices. */
export class AccountState extends ListeningState {
  readonly #platform: Platform;
  readonly #session: Session;
  readonly #tab = element("pause-account");
  readonly #form = element<HTMLFormElement>("password-form");
  readonly #outcome = element("account-outcome");
  #wasSeen = false;

  constructor(platform: Platform, session: Session) {
    super("account");
    this.#platform = platform;
    this.#session = session;
  }

  protected override initialize(): void {
    const valueOf = (id: string): string => element<HTMLInputElement>(id).value;
    const setPassword = (password: string): Promise<unknown> =>
      this.#session.calls.call("setPassword", { old: valueOf("old-password"), password })
        .then(() => this.#form.reset());
    // A password manager files the password under this.
    element<HTMLInputElement>("account-name").defaultValue = this.#session.name;
    this.listen(this.#form, "submit", (event) => {
      event.preventDefault();
      const password = valueOf("new-password");
      if (password.length >= MIN_PASSWORD_LENGTH) this.#do(setPassword(password), "Your password is set.");
      else this.#tell(`A password has at least ${MIN_PASSWORD_LENGTH} characters.`, true);
    });
    this.listen(element("remove-password"), "click", () => this.#do(setPassword(""), "You have no password now."));
    this.keep(() => this.#form.reset());
  }

  override update(): void {
    const isSeen = this.#platform.focus.mode === "paused" && !this.#tab.hidden;
    if (isSeen === this.#wasSeen) return;
    this.#wasSeen = isSeen;
    if (isSeen) this.#do(Promise.resolve(), "");
    else this.#form.reset();
  }

  /** Shows the account as it is afterwards. */
  async #do(change: Promise<unknown>, success: string): Promise<void> {
    this.#tell("", false);
    try {
      await change;
      this.#show(await this.#session.calls.call("account", {}));
      this.#tell(success, false);
    } catch (error) {
      if (!(error instanceof CallError)) throw error;
      this.#tell(error.message, true);
    }
  }

  #tell(text: string, isProblem: boolean): void {
    this.#outcome.textContent = text;
    this.#outcome.classList.toggle("alarm", isProblem);
  }

  #show({ role, hasPassword, devices }: Account): void {
    element("account-summary").replaceChildren(
      "You are ",
      create("bdi", "", this.#session.name),
      `, ${role === "admin" ? "an" : "a"} ${role}. `,
      hasPassword
        ? "With your password, you can use this name on another device."
        : "Set a password to use this name on another device, or after this browser has forgotten it.",
    );
    element("old-password-row").hidden = element("remove-password").hidden = !hasPassword;
    element("devices").replaceChildren(...devices.map((device) => this.#rowOf(device)));
  }

  #rowOf({ id, label, seenAt, isThis }: Account["devices"][number]): HTMLElement {
    const seen = `Last seen ${new Date(seenAt).toLocaleDateString(undefined, { dateStyle: "medium" })}`;
    const row = create(
      "li",
      "device",
      create("span", "", label, create("small", "faint", isThis ? "This device" : seen)),
    );
    if (isThis) return row;
    const button = row.appendChild(create("button", "", "Sign out"));
    button.ariaLabel = `Sign out ${label}`;
    button.onclick = () => {
      this.#tab.focus();
      this.#do(this.#session.calls.call("revokeDevice", { id }), `${label} is signed out.`);
    };
    return row;
  }
}
