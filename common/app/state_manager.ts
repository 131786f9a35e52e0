import type { AppState } from "./app_state.ts";

/** Runs app states in the order that they were attached. It needs no screen: whoever owns it calls `frame`. */
export class StateManager {
  /** Attached and waiting for the next frame, attached and running, and detached but not yet cleaned up. */
  readonly #starting = new Set<AppState>();
  readonly #running = new Set<AppState>();
  readonly #stopping = new Set<AppState>();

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
    this.#stopDetached();
    for (const state of [...this.#starting]) {
      // One that an earlier state has just detached is skipped, and one that it has just re-attached may still owe its cleanup.
      if (this.#stopping.has(state) || !this.#starting.delete(state)) continue;
      this.#running.add(state);
      state.start();
    }
    for (const state of this.#running) if (state.isEnabled) state.update(seconds);
    if (!isWatched && ![...this.#running].some((state) => state.isEnabled && state.needsDrawing)) return;
    for (const state of this.#running) if (state.isEnabled) state.render();
    for (const state of this.#running) if (state.isEnabled) state.postRender();
  }

  /** Detaches every state, the newest first, and cleans up at once. */
  clear(): void {
    this.detach(...this.#attached().reverse());
    this.#stopDetached();
  }

  #attached(): AppState[] {
    return [...this.#running, ...this.#starting];
  }

  #stopDetached(): void {
    for (const state of this.#stopping) {
      this.#stopping.delete(state);
      state.stop();
    }
  }
}
