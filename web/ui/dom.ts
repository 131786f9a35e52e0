/** An element of `index.html`. */
export function element<Type extends HTMLElement = HTMLElement>(id: string): Type {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no element "${id}"`);
  return found as Type;
}

/** Strings become text, never markup. */
export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const created = document.createElement(tag);
  created.className = className;
  created.append(...children);
  return created;
}

/** Puts a slider's value in words: for screen readers, and in the element that follows it. */
export function describeSlider(slider: HTMLInputElement, words: string): void {
  slider.setAttribute("aria-valuetext", words);
  slider.nextElementSibling!.textContent = words;
}

export type PageState = "loading" | "join" | "playing" | "reconnecting" | "failed";

/** The style sheet shows the screen that belongs to the state. A failure is final. */
export function setPageState(state: PageState): void {
  if (document.body.dataset.state !== "failed") document.body.dataset.state = state;
}

/** Plays an element's CSS animation from its start. */
export function replayAnimation(target: HTMLElement): void {
  target.hidden = false;
  for (const animation of target.getAnimations()) {
    animation.cancel();
    animation.play();
  }
}
