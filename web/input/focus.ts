import { Emitter } from "../../common/app/emitter.ts";

/** Who has the keyboard and the mouse. */
export type Mode = "play" | "chat" | "palette" | "paused";

/** Derives the mode from the browser's real pointer lock, which the player or the browser may refuse or end at any time. */
export class Focus extends Emitter<{ changed: Mode }> {
  readonly #target: HTMLElement;
  #overlay?: "chat" | "palette";
  #mode: Mode = "paused";

  constructor(target: HTMLElement) {
    super();
    this.#target = target;
    document.addEventListener("pointerlockchange", () => {
      if (this.#overlay === (this.#isLocked ? "palette" : "chat")) this.#overlay = undefined;
      this.#update();
    });
    document.addEventListener("pointerlockerror", () => this.#giveUp());
  }

  get mode(): Mode {
    return this.#mode;
  }

  get #isLocked(): boolean {
    return document.pointerLockElement === this.#target;
  }

  /** Chat keeps the pointer locked, so that the game goes on the moment that a line is sent. */
  open(overlay: "chat" | "palette"): void {
    this.#overlay = overlay;
    if (overlay === "palette") document.exitPointerLock();
    this.#update();
  }

  /** Asks to play. Browsers refuse for a second or so after Esc, and then the pause menu stays. */
  resume(): void {
    if (this.#isLocked) return this.#giveUp();
    Promise.resolve(this.#target.requestPointerLock?.() ?? undefined).catch(() => this.#giveUp());
  }

  release(): void {
    document.exitPointerLock?.();
    this.#giveUp();
  }

  #giveUp(): void {
    this.#overlay = undefined;
    this.#update();
  }

  #update(): void {
    const mode = this.#overlay ?? (this.#isLocked ? "play" : "paused");
    if (mode === this.#mode) return;
    this.#mode = mode;
    this.emit("changed", mode);
  }
}
