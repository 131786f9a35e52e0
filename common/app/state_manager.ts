import type { AppState } from "./app_state.ts";

/** Runs app states in the order that they were attached. It needs no screen: whoever owns it calls `frame`. */
export class StateManager {
  /** Attached and waiting for the next frame, attached and running, and detached but not yet cleaned up. */
  readonly #starting = new Set<AppState>();
  readonly #running = new Set<AppState>();
  readonly #stopping = new Set<AppState>();

  #seconds?: number;
  #isNeeded = false;
  // Until it is compiled, a loop over a set allocates for each item, and `forEach` does not.
  readonly #update = (state: AppState): unknown => state.isEnabled && state.update(this.#seconds!);
  readonly #ask = (state: AppState): unknown => this.#isNeeded ||= state.isEnabled && state.needsDrawing;
  readonly #render = (state: AppState): unknown => state.isEnabled && state.render();
  readonly #postRender = (state: AppState): unknown => state.isEnabled && state.postRender();

  /** Attaching a state that is attached does nothing. */
  attach(...states: AppState[]): void {
    for (const state of states) {
      if (this.has(state)) continue;
      if (state.id !== undefined && this.byId(state.id)) {
        throw new Error(`an app state with the id "${state.id}" is already attached`);
      }
      this.#starting.add(state);
      state.onAttach();
    }
  }

  detach(...states: AppState[]): void {
    for (const state of states) {
      if (this.#running.delete(state)) this.#stopping.add(state);
      else if (!this.#starting.delete(state)) continue;
      state.onDetach();
    }
  }

  has(state: AppState): boolean {
    return this.#running.has(state) || this.#starting.has(state);
  }

  /** The first attached state of a class, or of a subclass. */
  byType<State extends AppState>(type: abstract new (...args: never[]) => State): State | undefined {
    return this.#attached().find((state): state is State => state instanceof type);
  }

  byId(id: string): AppState | undefined {
    return this.#attached().find((state) => state.id === id);
  }

  /** A frame that is not watched ends after the updates, unless a state `needsDrawing`. */
  frame(seconds: number, isWatched: boolean = true): void {
    if (this.#stopping.size > 0) this.#stopDetached();
    if (this.#starting.size > 0) this.#startAttached();
    this.#seconds = seconds;
    this.#running.forEach(this.#update);
    this.#isNeeded = isWatched;
    if (!isWatched) this.#running.forEach(this.#ask);
    if (!this.#isNeeded) return;
    this.#running.forEach(this.#render);
    this.#running.forEach(this.#postRender);
  }

  /** Detaches every state, the newest first, and cleans up at once. */
  clear(): void {
    this.detach(...this.#attached().reverse());
    this.#stopDetached();
  }

  #attached(): AppState[] {
    return [...this.#running, ...this.#starting];
  }

  #startAttached(): void {
    for (const state of [...this.#starting]) {
      // One that an earlier state has just detached is skipped, and one that it has just re-attached may still owe its cleanup.
      if (this.#stopping.has(state) || !this.#starting.delete(state)) continue;
      this.#running.add(state);
      state.start();
    }
  }

  #stopDetached(): void {
    for (const state of this.#stopping) {
      this.#stopping.delete(state);
      state.stop();
    }
  }
}
