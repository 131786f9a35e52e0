import type { LogEntry } from "../../common/net/admin_status.ts";
import { create, element } from "../ui/dom.ts";
import type { Answer, Api } from "./api.ts";

const MOST_LINES = 1000;
const MOST_REMEMBERED = 100;

/** The end of the log, with the commands that are run from this page and their answers. */
export class Console {
  readonly #api: Api;
  readonly #log = element("log");
  readonly #input = element<HTMLInputElement>("command");
  #history: string[] = [];
  #place = 0;
  #draft = "";
  /** It does, unless the reader has scrolled away from the end. */
  #followsEnd = true;
  #scrolledTo = 0;

  constructor(api: Api) {
    this.#api = api;
    new ResizeObserver(() => this.#follow()).observe(this.#log);
    this.#log.addEventListener("scroll", () => {
      const { scrollHeight, scrollTop, clientHeight } = this.#log;
      if (scrollHeight - scrollTop - clientHeight < 24) this.#followsEnd = true;
      else if (scrollTop < this.#scrolledTo) this.#followsEnd = false;
      this.#scrolledTo = scrollTop;
    });
    element("command-form").addEventListener("submit", (event) => {
      const line = this.#input.value.trim();
      event.preventDefault();
      if (line === "") return;
      if (line !== this.#history.at(-1)) this.#history = [...this.#history, line].slice(-MOST_REMEMBERED);
      this.#place = this.#history.length;
      this.#input.value = "";
      this.run(line);
    });
    this.#input.addEventListener("keydown", (event) => {
      if (event.isComposing || (event.key !== "ArrowUp" && event.key !== "ArrowDown")) return;
      event.preventDefault();
      this.#recall(this.#place + (event.key === "ArrowUp" ? -1 : 1));
    });
  }

  add(entries: LogEntry[]): void {
    this.#write(entries.map(({ at, level, text }) => [level, level === "info" ? text : `${level}: ${text}`, at]));
  }

  async run(line: string): Promise<Answer> {
    this.#followsEnd = true;
    this.#write([["typed", `> ${line}`]]);
    const answer = await this.#api.command(line);
    this.#write(answer.output.map((text) => [answer.ok ? "answer" : "error", text]));
    return answer;
  }

  #recall(place: number): void {
    if (place < 0 || place > this.#history.length) return;
    if (this.#place === this.#history.length) this.#draft = this.#input.value;
    this.#input.value = this.#history[this.#place = place] ?? this.#draft;
  }

  #follow(): void {
    if (this.#followsEnd) this.#log.scrollTop = this.#log.scrollHeight;
  }

  #write(lines: [style: string, text: string, at?: number][]): void {
    const log = this.#log;
    for (const [style, text, at = Date.now()] of lines) {
      const time = create("time", "", new Date(at).toTimeString().slice(0, 8));
      log.append(create("p", style, time, create("span", "", text)));
    }
    while (log.childElementCount > MOST_LINES) log.firstElementChild!.remove();
    if (lines.length > 0) this.#follow();
  }
}
