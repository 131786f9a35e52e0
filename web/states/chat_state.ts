import type { Session } from "../../common/client/session.ts";
import type { ChatLine } from "../../common/net/protocol.ts";
import { isComposing } from "../input/bindings.ts";
import type { Platform } from "../platform.ts";
import { ChatHistory } from "../ui/chat_history.ts";
import { create, element } from "../ui/dom.ts";
import { Suggestions } from "../ui/suggestions.ts";
import { ListeningState } from "./listening_state.ts";

const KEPT_LINES = 100;
/** A log that is scrolled this near to its end follows new lines. */
const END_PIXELS = 8;

/** The chat log and its input line. */
export class ChatState extends ListeningState {
  readonly #platform: Platform;
  readonly #session: Session;
  readonly #input = element<HTMLInputElement>("chat-input");
  readonly #log = element("chat-log");
  readonly #history: ChatHistory;
  readonly #suggestions: Suggestions;

  constructor(platform: Platform, session: Session) {
    super("chat");
    this.#platform = platform;
    this.#session = session;
    this.#history = new ChatHistory(platform.preferences);
    this.#suggestions = new Suggestions(
      this.#input,
      element("chat-options"),
      (line) => session.hands.request({ type: "complete", line }),
    );
    this.#log.replaceChildren();
    // Lines come with the welcome, before this state is attached.
    session.events.on("chat", (line) => this.#show(line));
  }

  get #isOpen(): boolean {
    return this.#platform.focus.mode === "chat";
  }

  protected override initialize(): void {
    const { focus, input } = this.#platform, chat = element("chat"), suggestions = this.#suggestions;
    this.keep(input.onPress("chat", () => this.#open("")));
    this.keep(input.onPress("command", () => this.#open("/")));
    this.listen(chat, "keydown", (event) => {
      if (!this.#isOpen || isComposing(event) || !this.#press(event)) return;
      event.preventDefault();
      // The Enter that closes the chat must not go on to open it.
      event.stopPropagation();
    });
    // Putting a phone's keyboard away takes the focus out of the chat.
    this.listen(window, "keydown", (event) => {
      if (this.#isOpen && event.key === "Escape" && !isComposing(event)) focus.resume();
    });
    this.listen(window, "wheel", ({ target, deltaY }) => {
      if (this.#isOpen && !chat.contains(target as Node)) this.#log.scrollBy(0, deltaY);
    });
    // The line keeps the focus, and so a phone keeps its keyboard. The log may take it, so that it can be copied.
    this.listen(window, "mousedown", (event) => {
      if (this.#isOpen && event.target !== this.#input && !this.#log.contains(event.target as Node)) {
        event.preventDefault();
      }
    });
    this.listen(window, "resize", () => this.#scrollToEnd());
    this.listen(this.#input, "input", () => suggestions.follow());
    this.listen(element("chat-send"), "click", () => this.#send());
    this.listen(element("chat-close"), "click", () => focus.resume());
    this.keep(this.#session.hands.on("completions", ({ line, options }) => suggestions.hear(line, options)));
    this.keep(() => suggestions.close());
    this.keep(focus.on("changed", () => {
      this.#log.tabIndex = this.#isOpen ? 0 : -1;
      if (!this.#isOpen) suggestions.close();
      this.#scrollToEnd();
    }));
  }

  #open(start: string): void {
    const { focus } = this.#platform;
    if (!focus.hasKeys) return;
    focus.open("chat");
    this.#history.rewind();
    this.#input.value = start;
    this.#input.focus();
    this.#suggestions.follow();
  }

  /** Whether the key was one of the chat's own. */
  #press({ key, target, shiftKey, repeat }: KeyboardEvent): boolean {
    const suggestions = this.#suggestions;
    if (key === "Escape") this.#platform.focus.resume();
    else if (key === "PageUp" || key === "PageDown") {
      this.#log.scrollBy(0, this.#log.clientHeight * (key === "PageUp" ? -0.8 : 0.8));
    } else if (target !== this.#input) return false;
    else if (key === "Tab") return !shiftKey && (repeat || suggestions.complete());
    else if (key === "ArrowUp" || key === "ArrowDown") this.#step(key === "ArrowUp" ? -1 : 1);
    else if (key !== "Enter") return false;
    else if (!repeat && !suggestions.accept()) this.#send();
    return true;
  }

  #step(way: -1 | 1): void {
    if (this.#suggestions.isOpen) return this.#suggestions.move(way);
    this.#suggestions.close();
    this.#input.value = this.#history.step(way, this.#input.value);
  }

  /** Without a connection, lines wait for one. When too many do, this one stays in the box. */
  #send(): void {
    const text = this.#input.value.trim();
    if (text) {
      if (!this.#session.say(text)) return;
      this.#history.add(text);
    }
    this.#input.value = "";
    this.#platform.focus.resume();
  }

  #show({ kind, from, text }: ChatLine): void {
    const log = this.#log, speaker = from ? [create("bdi", "speaker", from), " "] : [];
    const isReadingBack = this.#isOpen && log.scrollHeight - log.scrollTop - log.clientHeight > END_PIXELS;
    log.append(create("li", `line ${kind}`, ...speaker, text));
    if (log.children.length > KEPT_LINES) log.firstElementChild?.remove();
    if (!isReadingBack) this.#scrollToEnd();
  }

  #scrollToEnd(): void {
    this.#log.scrollTop = this.#log.scrollHeight;
  }
}
