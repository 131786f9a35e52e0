import type { Session } from "../../common/client/session.ts";
import { AIR } from "../../common/voxel/blocks.ts";
import type { Focus } from "../input/focus.ts";
import { element, replayAnimation } from "../ui/dom.ts";
import type { HotbarState } from "./hotbar_state.ts";
import { ListeningState } from "./listening_state.ts";

const BREAK = 0, PICK = 1, PLACE = 2;
const FIRST_REPEAT_MS = 350;
const REPEAT_MS = 190;
const SWING_SECONDS = 0.2;

/** Breaks, places and picks blocks with the mouse. */
export class BuildingState extends ListeningState {
  /** From 0 to 1 over one swing of the hand. */
  swing = 1;
  readonly #session: Session;
  readonly #focus: Focus;
  readonly #hotbar: HotbarState;
  #repeat?: ReturnType<typeof setTimeout>;

  constructor(session: Session, focus: Focus, hotbar: HotbarState) {
    super("building");
    this.#session = session;
    this.#focus = focus;
    this.#hotbar = hotbar;
  }

  protected override initialize(): void {
    const stop = (): void => clearTimeout(this.#repeat);
    // The click that resumes the game is pressed while it is still paused, so it does not dig.
    this.listen(window, "mousedown", (event) => {
      if (this.#focus.mode !== "play") return;
      event.preventDefault();
      this.#act(event.button, FIRST_REPEAT_MS);
    });
    this.listen(window, "mouseup", stop);
    this.listen(window, "blur", stop);
    this.listen(window, "contextmenu", (event) => this.#focus.mode === "play" && event.preventDefault());
    this.keep(this.#focus.on("changed", stop));
    this.keep(stop);
    this.keep(this.#session.events.on("refused", (reason) => {
      element("toast").textContent = reason;
      replayAnimation(element("toast"));
    }));
  }

  override update(seconds: number): void {
    this.swing = Math.min(this.swing + seconds / SWING_SECONDS, 1);
  }

  #act(button: number, repeatMs: number): void {
    const session = this.#session, held = this.#hotbar.block;
    clearTimeout(this.#repeat);
    if (session.status !== "online") return;
    const { target } = session;
    if (button === PICK) {
      const block = target && session.blocks.byState(target.state);
      return block && this.#hotbar.take(block);
    }
    if (button !== BREAK && button !== PLACE) return;
    this.#repeat = setTimeout(() => this.#act(button, REPEAT_MS), repeatMs);
    this.swing = 0;
    if (!target) return;
    if (button === BREAK) session.edit(target.block, AIR);
    else if (held) session.edit(session.blocks.givesWay(target.state) ? target.block : target.adjacent, held.state);
  }
}
