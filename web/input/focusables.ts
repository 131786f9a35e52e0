// What a gamepad can reach in the page, and how it works each kind of control.

const FOCUSABLE = "button, input, select, textarea, summary, a[href], [tabindex]";
/** Tab passes over all but one of a group of these. */
const IN_GROUP = "[role=tab], [role=radio], [role=option], [role=menuitem]";
/** A long slider is crossed in about this many steps. */
const MOST_STEPS = 50;

export function isShown(target: Element): boolean {
  const isInClosedDetails = target.closest("details:not([open]) > :not(summary)");
  return target.getClientRects().length > 0 && !isInClosedDetails && getComputedStyle(target).visibility === "visible";
}

/** What a mouse could not click, such as the hotbar, is left out, and so is all that lies behind a modal dialog. */
export function focusables(): HTMLElement[] {
  const scope = [...document.querySelectorAll("dialog[open], [aria-modal=true]")].findLast(isShown) ?? document;
  return [...scope.querySelectorAll<HTMLElement>(FOCUSABLE)].filter((control) =>
    (control.tabIndex >= 0 || control.matches(IN_GROUP)) && !control.matches(":disabled, [inert] *") &&
    !(control.role === "tabpanel" && control.querySelector(FOCUSABLE)) &&
    isShown(control) && getComputedStyle(control).pointerEvents !== "none"
  );
}

export function scrollerOf(control: Element | null): HTMLElement | undefined {
  for (let parent = control?.parentElement; parent && parent !== document.body; parent = parent.parentElement) {
    if (scrolls(parent)) return parent;
  }
}

export function scrolls(box: Element): boolean {
  return box.scrollHeight > box.clientHeight + 1 && /auto|scroll/.test(getComputedStyle(box).overflowY);
}

/** Moves a slider or a list of options. Returns false for any other control. */
export function adjust(control: Element, way: 1 | -1): boolean {
  if (control instanceof HTMLSelectElement) {
    const options = [...control.options].filter(({ disabled, selected }) => selected || !disabled);
    const next = options[options.findIndex(({ selected }) => selected) + way];
    if (!next) return true;
    next.selected = true;
  } else if (control instanceof HTMLInputElement && control.type === "range") {
    const stride = (Number(control.max || 100) - Number(control.min)) / MOST_STEPS, step = Number(control.step || 1);
    control.valueAsNumber += way * (step ? step * Math.max(Math.floor(stride / step), 1) : stride);
  } else return false;
  for (const type of ["input", "change"]) control.dispatchEvent(new Event(type, { bubbles: true }));
  return true;
}
