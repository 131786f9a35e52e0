import { Emitter } from "../../common/app/emitter.ts";

type Overlay = "chat" | "menu" | "inventory" | "photo" | "dialog" | "typing";

/** The others keep the pointer locked, so that play goes on the moment that they close. */
function needsCursor(overlay?: Overlay): boolean {
  return overlay === "inventory" || overlay === "photo" || overlay === "dialog";
}

/** Who has the keyboard and the mouse. In `ready`, before the first click, keys work but the mouse is still free. */
export type Mode = "ready" | "play" | "paused" | Overlay;

/**
 * With a mouse, it derives the mode from the browser's real pointer lock, which the player or the browser may refuse or
 * end at any time. A gamepad and a touch screen play without one.
 */
export class Focus extends Emitter<{ changed: Mode }> {
  readonly #target: HTMLElement;
  #overlay?: Overlay;
  /** Whether play goes on although the pointer is free: before the first click, or on a device that needs no lock. */
  #isUnpaused = true;
  #needsLock = true;
  #mode: Mode = "ready";

  constructor(target: HTMLElement) {
    super();
    this.#target = target;
    document.addEventListener("pointerlockchange", () => {
      if (this.#isLocked) this.#isUnpaused = false;
      // A lock that ends because a finger has come is no Esc, so what is open stays.
      const isFreed = !this.#isLocked && this.#isUnpaused;
      if (!isFreed && this.#isLocked === needsCursor(this.#overlay)) this.#overlay = undefined;
      this.#update();
    });
    document.addEventListener("pointerlockerror", () => this.#closeOverlay());
    target.addEventListener("click", () => this.#mode === "ready" && this.#lock());
    addEventListener("keydown", ({ key }) => key === "Escape" && this.#mode === "ready" && this.pause());
  }

  set needsLock(needsLock: boolean) {
    this.#needsLock = needsLock;
    this.#update();
  }

  get mode(): Mode {
    return this.#mode;
  }

  /** Whether keys steer the game. */
  get hasKeys(): boolean {
    return this.#mode === "play" || this.#mode === "ready";
  }

  get #isLocked(): boolean {
    return document.pointerLockElement === this.#target;
  }

  open(overlay: Overlay): void {
    this.#overlay = overlay;
    if (needsCursor(overlay)) document.exitPointerLock?.();
    this.#update();
  }

  /** Asks to go back to the game. Browsers refuse for a second or so after Esc, and then the pause menu stays. */
  resume(): void {
    if (!this.#needsLock && !this.#isLocked) this.#isUnpaused = true;
    if (this.#isLocked || this.#isUnpaused) this.#closeOverlay();
    else this.#lock();
  }

  /** Gives the pointer back without pausing. A locked one would send all that fingers do to the canvas. */
  unlock(): void {
    if (!this.#isLocked) return;
    this.#isUnpaused = true;
    document.exitPointerLock();
  }

  pause(): void {
    document.exitPointerLock?.();
    this.#isUnpaused = false;
    this.#closeOverlay();
  }

  /** Back to how the page began. */
  reset(): void {
    document.exitPointerLock?.();
    this.#isUnpaused = true;
    this.#closeOverlay();
  }

  #lock(): void {
    Promise.resolve(this.#target.requestPointerLock?.()).catch(() => this.#closeOverlay());
  }

  #closeOverlay(): void {
    this.#overlay = undefined;
    this.#update();
  }

  #update(): void {
    const unlocked = !this.#isUnpaused ? "paused" : this.#needsLock ? "ready" : "play";
    const mode = this.#overlay ?? (this.#isLocked ? "play" : unlocked);
    if (mode === this.#mode) return;
    this.#mode = mode;
    this.emit("changed", mode);
  }
}
