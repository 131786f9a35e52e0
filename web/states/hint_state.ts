import type { Device } from "../../common/input/bindings.ts";
import type { FunctionName } from "../input/functions.ts";
import { keyCap } from "../input/key_caps.ts";
import type { Platform } from "../platform.ts";
import { element } from "../ui/dom.ts";
import { ListeningState } from "./listening_state.ts";

/** In seconds of play: a hint stays long enough to be read, and goes even if it is not followed. */
const SHORTEST = 2.5, LONGEST = 20;

/** `{name}` stands for what works that function. Any of `until` shows that the player has understood. */
type Hint = [text: string, ...until: FunctionName[]];

const WALKING: FunctionName[] = ["forward", "back", "left", "right"];
const HINTS: Record<Device, Hint[]> = {
  keyboard: [
    ["{forward} {left} {back} {right} walk, and {jump} jumps.", ...WALKING],
    ["{primary} breaks a block, and {secondary} places one.", "primary", "secondary"],
    ["{inventory} opens your inventory. {pause} has the menu, with all controls.", "inventory"],
  ],
  gamepad: [
    ["The left stick walks, the right one looks, and {jump} jumps.", ...WALKING],
    ["{primary} breaks, {secondary} places, and {previousSlot} {nextSlot} choose the block.", "primary", "secondary"],
    ["{inventory} opens your inventory. {pause} has the menu, with all controls.", "inventory", "pause"],
  ],
  touch: [
    ["The stick walks. Drag anywhere else to look around.", ...WALKING],
    ["{secondary} to place a block there. {primary} to break one.", "primary", "secondary"],
    ["{inventory} has your blocks, and More has all other controls.", "inventory", "pause"],
  ],
};

/** Shows a player who is new to a device a few hints, one after the other, and never again. */
export class HintState extends ListeningState {
  readonly #platform: Platform;
  readonly #seen: Record<Device, number>;
  #shown?: Hint;
  #seconds = 0;
  #isFollowed = false;

  constructor(platform: Platform) {
    super("hints");
    this.#platform = platform;
    const saved: Partial<Record<Device, unknown>> = platform.preferences.get("hints", {});
    const count = (value: unknown): number => Number.isInteger(value) ? Math.max(value as number, 0) : 0;
    this.#seen = { keyboard: count(saved.keyboard), gamepad: count(saved.gamepad), touch: count(saved.touch) };
  }

  protected override initialize(): void {
    this.keep(this.#platform.input.mapper.on("press", (name) => this.#isFollowed ||= !!this.#shown?.includes(name)));
  }

  override update(seconds: number): void {
    const { input: { device }, focus, preferences } = this.#platform, hint = HINTS[device].at(this.#seen[device]);
    if (hint !== this.#shown) this.#show(hint);
    element("hint").hidden = !hint || focus.mode !== "play";
    if (element("hint").hidden) return;
    this.#seconds += Math.min(seconds, 1);
    if (this.#seconds < (this.#isFollowed ? SHORTEST : LONGEST)) return;
    this.#seen[device]++;
    preferences.set("hints", this.#seen);
  }

  #show(hint?: Hint): void {
    this.#shown = hint;
    this.#seconds = 0;
    this.#isFollowed = false;
    element("hint").replaceChildren(...hint?.[0].split(/[{}]/).map((part, i) => i % 2 ? keyCap(part) : part) ?? []);
  }
}
