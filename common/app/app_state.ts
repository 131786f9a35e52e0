/**
 * One part of a running app. A `StateManager` calls the hooks in this order: `onAttach`, then on the next frame
 * `initialize` and `onEnable`; on every frame `update`, `render` and `postRender`; then `onDetach`, and on the next
 * frame `onDisable` and `cleanup`.
 */
export abstract class AppState {
  /** Optional, and unique among the states of a manager. */
  readonly id?: string;
  #isEnabled = true;
  #isInitialized = false;

  constructor(id?: string) {
    this.id = id;
  }

  get isInitialized(): boolean {
    return this.#isInitialized;
  }

  /** A disabled state stays initialized, but is neither updated nor rendered. */
  get isEnabled(): boolean {
    return this.#isEnabled;
  }

  set isEnabled(isEnabled: boolean) {
    if (isEnabled === this.#isEnabled) return;
    this.#isEnabled = isEnabled;
    if (!this.#isInitialized) return;
    if (isEnabled) this.onEnable();
    else this.onDisable();
  }

  /** Whether this frame must be drawn even if nobody watches. It is asked after the updates. */
  get needsDrawing(): boolean {
    return false;
  }

  /** For the manager. */
  start(): void {
    this.initialize();
    this.#isInitialized = true;
    if (this.#isEnabled) this.onEnable();
  }

  /** For the manager. */
  stop(): void {
    this.#isInitialized = false;
    if (this.#isEnabled) this.onDisable();
    this.cleanup();
  }

  onAttach(): void {}
  protected initialize(): void {}
  protected onEnable(): void {}
  update(_seconds: number): void {}
  render(): void {}
  postRender(): void {}
  onDetach(): void {}
  protected onDisable(): void {}
  protected cleanup(): void {}
}
