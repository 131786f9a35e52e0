import type { Session } from "../../common/client/session.ts";
import type { Platform } from "../platform.ts";
import { element } from "../ui/dom.ts";
import type { BuildingState } from "./building_state.ts";
import type { CameraState } from "./camera_state.ts";
import { ListeningState } from "./listening_state.ts";
import type { MovementState } from "./movement_state.ts";
import type { PlacingState } from "./placing_state.ts";

const HOLD_MS = 320;
/** A finger that strays this many pixels is dragging. */
const SLOP = 10;
const RADIANS_PER_PIXEL = 0.006;

interface Parts {
  session: Session;
  view: CameraState;
  movement: MovementState;
  building: BuildingState;
  placing: PlacingState;
}

interface Finger {
  role: "undecided" | "look" | "hold" | "surface";
  /** Where it landed, for as long as it is undecided. */
  at: PointerEvent;
  timer?: ReturnType<typeof setTimeout>;
}

/** Fingers on the world. A drag looks around, a tap or a hold acts where it is, and a panel takes one that lands on it. */
export class FingerState extends ListeningState {
  readonly #platform: Platform;
  readonly #parts: Parts;
  readonly #view = element("view");
  readonly #fingers = new Map<number, Finger>();

  constructor(platform: Platform, parts: Parts) {
    super("fingers");
    this.#platform = platform;
    this.#parts = parts;
  }

  /** There is one at most. */
  get #pointer(): Finger | undefined {
    return [...this.#fingers.values()].find(({ role }) => role === "hold" || role === "surface");
  }

  protected override initialize(): void {
    const { focus, input } = this.#platform, view = this.#view;
    const liftAll = (): void => [...this.#fingers.keys()].forEach((id) => this.#lift(id));
    this.listen(view, "pointerdown", (event) => event.pointerType !== "mouse" && focus.hasKeys && this.#land(event));
    this.listen(view, "pointermove", (event) => this.#move(event));
    this.listen(view, "pointerup", (event) => this.#lift(event.pointerId, true));
    this.listen(view, "pointercancel", ({ pointerId }) => this.#lift(pointerId));
    // The click that would follow a tap might land on a screen that the tap has opened.
    for (const name of ["touchstart", "touchend", "contextmenu"] as const) {
      this.listen(view, name, (event) => input.device === "touch" && event.cancelable && event.preventDefault());
    }
    this.keep(focus.on("changed", liftAll));
    this.keep(input.on("dropped", liftAll));
    this.keep(liftAll);
  }

  /** The view may turn under a finger that rests, as on a vehicle. */
  override update(): void {
    if (this.#pointer) this.#point(this.#pointer.at);
  }

  #land(event: PointerEvent): void {
    // This one only frees the pointer: while that is locked, the browser does not tell where a finger is.
    if (document.pointerLockElement) return;
    const { building, placing } = this.#parts, finger: Finger = { role: "look", at: event };
    const isTaken = !!this.#pointer;
    this.#fingers.set(event.pointerId, finger);
    if (isTaken) return;
    this.#point(event);
    finger.role = !placing.ghost && building.surfaces?.press() ? "surface" : "undecided";
    // Pressing it may have opened a screen, which has lifted all fingers before this one had its role.
    if (finger.role === "surface" && !this.#fingers.has(event.pointerId)) building.surfaces?.release();
    if (!this.#pointer) this.#point(undefined);
    // After a slow frame, the finger's own events may still be waiting. They come before the next one.
    const hold = (): void => void requestAnimationFrame(() => this.#hold(event.pointerId));
    if (finger.role === "undecided") finger.timer = setTimeout(hold, HOLD_MS);
  }

  #hold(id: number): void {
    const finger = this.#fingers.get(id);
    if (finger?.role !== "undecided") return;
    finger.role = this.#pointer ? "look" : "hold";
    if (finger.role === "look") return;
    this.#point(finger.at);
    this.#platform.input.feed("TouchHold", 1);
  }

  #move(event: PointerEvent): void {
    const finger = this.#fingers.get(event.pointerId);
    if (!finger) return;
    const left = finger.at.clientX - event.clientX, up = finger.at.clientY - event.clientY;
    if (finger.role === "undecided" && Math.hypot(left, up) < SLOP) return;
    if (finger.role === "undecided") finger.role = "look";
    finger.at = event;
    if (finger.role === "look") this.#parts.movement.turn(left * RADIANS_PER_PIXEL, up * RADIANS_PER_PIXEL);
    else this.#point(event);
  }

  #lift(id: number, mayTap: boolean = false): void {
    const finger = this.#fingers.get(id), { input } = this.#platform;
    if (!finger) return;
    this.#fingers.delete(id);
    clearTimeout(finger.timer);
    if (finger.role === "hold") input.feed("TouchHold", 0);
    if (finger.role === "surface") this.#parts.building.surfaces?.release();
    if (finger.role === "undecided" && mayTap && !this.#pointer) {
      this.#point(finger.at);
      for (const amount of [1, 0]) input.feed("TouchTap", amount);
    }
    this.#point(this.#pointer?.at);
  }

  #point(event: PointerEvent | undefined): void {
    const { session, view } = this.#parts, box = this.#view.getBoundingClientRect(), { style } = element("digging");
    const place = event && { x: (event.clientX - box.x) / box.width, y: (event.clientY - box.y) / box.height };
    session.pointing = place && view.rayThrough(place);
    element("digging").classList.toggle("at-finger", !!place);
    if (!place) return;
    style.setProperty("--x", `${place.x * 100}%`);
    style.setProperty("--y", `${place.y * 100}%`);
  }
}
