import type { Hands } from "../../common/client/hands.ts";
import type { Meter } from "../../common/net/protocol.ts";
import { create, element } from "../ui/dom.ts";
import { ListeningState } from "./listening_state.ts";

const MOST_HEARTS = 40;
const FLASH_MS = 600;

function heartsIn(meters: Meter[]): number {
  return meters.reduce((sum, { style, value }) => sum + (style === "hearts" ? value : 0), 0);
}

function show({ label, style, value, max, color }: Meter): HTMLElement {
  const filled = (className: string, share: number): HTMLElement => {
    const part = create("span", className);
    part.style.setProperty("--share", `${Math.max(0, Math.min(share, 1)) * 100}%`);
    return part;
  };
  const meter = style === "bar" ? create("div", "meter", filled("bar", value / max), create("b", "", label)) : create(
    "div",
    "hearts",
    ...Array.from({ length: Math.min(Math.ceil(max / 2), MOST_HEARTS) }, (_, i) => filled("heart", value / 2 - i)),
  );
  meter.style.setProperty("--color", `#${color.toString(16).padStart(6, "0")}`);
  return Object.assign(meter, {
    role: "meter",
    ariaLabel: label,
    ariaValueNow: String(value),
    ariaValueMax: String(max),
  });
}

/** The bars and hearts above the hotbar. The edges of the view flash when hearts are lost. */
export class MeterState extends ListeningState {
  readonly #hands: Hands;
  #shown: Meter[] = [];

  constructor(hands: Hands) {
    super("meters");
    this.#hands = hands;
  }

  protected override initialize(): void {
    this.#show(this.#hands.meters);
    this.keep(this.#hands.on("meters", (meters) => this.#show(meters)));
  }

  #show(meters: Meter[]): void {
    if (meters.some(({ style }) => style === "hearts") && heartsIn(meters) < heartsIn(this.#shown)) {
      element("hurt").hidden = false;
      element("hurt").animate({ opacity: [1, 0] }, FLASH_MS);
    }
    element("meters").replaceChildren(...meters.map(show));
    this.#shown = meters;
  }
}
