import { AppState } from "../../common/app/app_state.ts";

/** An app state that listens to the page. Whatever it subscribes to ends when it is cleaned up. */
export abstract class ListeningState extends AppState {
  #subscriptions: (() => void)[] = [];

  protected listen<Name extends keyof WindowEventMap>(
    target: EventTarget,
    name: Name,
    listener: (event: WindowEventMap[Name]) => void,
    isFirst: boolean = false,
  ): void {
    target.addEventListener(name, listener as EventListener, { passive: false, capture: isFirst });
    this.keep(() => target.removeEventListener(name, listener as EventListener, isFirst));
  }

  /** Takes the function that ends a subscription. */
  protected keep(unsubscribe: () => void): void {
    this.#subscriptions.push(unsubscribe);
  }

  protected override cleanup(): void {
    for (const unsubscribe of this.#subscriptions.splice(0)) unsubscribe();
  }
}
