import type { Session } from "../../common/client/session.ts";
import { type ChatLine, MAX_CHAT_LENGTH } from "../../common/net/protocol.ts";
import { actionOf, isComposing } from "../input/bindings.ts";
import type { Focus } from "../input/focus.ts";
import { create, element } from "../ui/dom.ts";
import { ListeningState } from "./listening_state.ts";

const KEPT_LINES = 100;

/** The chat log and its input line. */
export class ChatState extends ListeningState {
  readonly #session: Session;
  readonly #focus: Focus;
  readonly #input = element<HTMLInputElement>("chat-input");
  #lastSent = "";

  constructor(session: Session, focus: Focus) {
    super("chat");
    this.#session = session;
    this.#focus = focus;
    element("chat-log").replaceChildren();
    // Lines come with the welcome, before this state is attached.
    session.events.on("chat", (line) => this.#show(line));
  }

  protected override initialize(): void {
    this.listen(window, "keydown", (event) => this.#focus.mode === "chat" ? this.#edit(event) : this.#open(event));
    this.listen(
      window,
      "wheel",
      ({ deltaY }) => this.#focus.mode === "chat" && element("chat-log").scrollBy(0, deltaY),
    );
    this.listen(window, "mousedown", (event) => this.#focus.mode === "chat" && event.preventDefault());
    this.listen(this.#input, "input", () => this.#offer([]));
    this.keep(
      this.#session.hands.on(
        "completions",
        ({ line, options }) => line === this.#input.value && this.#complete(options),
      ),
    );
    this.keep(this.#focus.on("changed", (mode) => {
      this.#offer([]);
      if (mode !== "chat") this.#input.blur();
    }));
  }

  #open(event: KeyboardEvent): void {
    const action = actionOf(event);
    if (!this.#focus.hasKeys || event.repeat || (action !== "chat" && action !== "command")) return;
    event.preventDefault();
    this.#focus.open("chat");
    this.#input.value = action === "command" ? "/" : "";
    this.#input.focus();
    this.#scrollToEnd();
  }

  #edit(event: KeyboardEvent): void {
    if (isComposing(event) || !["Enter", "Escape", "ArrowUp", "Tab"].includes(event.key)) return;
    event.preventDefault();
    const text = this.#input.value.trim();
    if (event.key === "Tab" && text.startsWith("/")) {
      this.#session.hands.request({ type: "complete", line: this.#input.value });
    }
    if (event.key === "ArrowUp") this.#input.value = this.#lastSent;
    if (event.key === "Enter" && text) {
      if (this.#session.status !== "online") return;
      this.#session.say(this.#lastSent = text);
    }
    if (event.key === "Enter" || event.key === "Escape") this.#focus.resume();
  }

  /** Types as much of the last word as all the options agree on. */
  #complete(options: string[]): void {
    const [first = ""] = options, typed = this.#input.value.match(/[^\s/]*$/)![0];
    const split = [...first].findIndex((_, i) => options.some((option) => option[i] !== first[i]));
    const word = options.length === 1 ? `${first} ` : first.slice(0, split < 0 ? undefined : split);
    if (word.toLowerCase().includes(typed.toLowerCase()) && options.length > 0) {
      this.#input.value = (this.#input.value.slice(0, this.#input.value.length - typed.length) + word).slice(
        0,
        MAX_CHAT_LENGTH,
      );
    }
    this.#offer(options.length > 1 ? options : []);
  }

  #offer(options: string[]): void {
    element("chat-options").textContent = options.join("   ");
  }

  #show({ kind, from, text }: ChatLine): void {
    const log = element("chat-log"), speaker = from ? [create("bdi", "speaker", from), " "] : [];
    log.append(create("li", kind, ...speaker, text));
    if (log.children.length > KEPT_LINES) log.firstElementChild?.remove();
    this.#scrollToEnd();
  }

  #scrollToEnd(): void {
    element("chat-log").scrollTop = element("chat-log").scrollHeight;
  }
}
