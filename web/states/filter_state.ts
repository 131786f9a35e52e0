import type { Session } from "../../common/client/session.ts";
import { BUILT_IN_FILTERS } from "../../common/shading/filter_types.ts";
import type { Library } from "../../common/shading/types.ts";
import type { Input } from "../input/input.ts";
import type { Platform } from "../platform.ts";
import type { FilterUse } from "../render/scene.ts";
import { FilterChain, type Link } from "../scene/filter_chain.ts";
import type { Preferences } from "../ui/preferences.ts";
import { ListeningState } from "./listening_state.ts";
import type { QualityState } from "./quality_state.ts";

const FADE_SECONDS = 0.4;
/** A teleport of more blocks than this starts a fade. */
const FAR_JUMP = 24;
const TINT_DENSITY = 0.2;

/** Keeps the filter chain in step with the preset, the server and the device, and adds the game's own uses. */
export class FilterState extends ListeningState {
  readonly chain: FilterChain;
  readonly #session: Session;
  readonly #preferences: Preferences;
  readonly #input: Input;
  readonly #quality: QualityState;
  #corrected?: number;
  #fadeLeft = 0;
  /** The renderer plans its filters anew only for another list. */
  #last?: { links: readonly Link[]; tint?: number[]; fadeLeft: number; uses: FilterUse[] };

  constructor(session: Session, { preferences, input }: Platform, quality: QualityState) {
    super("filters");
    this.#session = session;
    this.#preferences = preferences;
    this.#input = input;
    this.#quality = quality;
    this.chain = new FilterChain(preferences.get("filters", {}));
    this.chain.setTypes(BUILT_IN_FILTERS);
  }

  setLibrary({ filters }: Library): void {
    this.chain.setTypes({ ...BUILT_IN_FILTERS, ...filters });
  }

  /** `liquid` is the linear colour of one that the camera is in. */
  uses(liquid?: number[]): readonly FilterUse[] {
    // Low draws straight to the canvas, and the murk alone does for it.
    const tint = this.#quality.preset.isRich ? liquid : undefined, fadeLeft = Math.max(this.#fadeLeft, 0);
    const { links } = this.chain, last = this.#last;
    if (last?.links === links && last.tint === tint && last.fadeLeft === fadeLeft) return last.uses;
    return (this.#last = { links, tint, fadeLeft, uses: this.#listUses(tint) }).uses;
  }

  #listUses(liquid?: number[]): FilterUse[] {
    const uses: FilterUse[] = this.chain.links.filter(({ isOn }) => isOn);
    if (liquid) {
      const Color = liquid.map((value) => value / Math.max(...liquid, 1e-6));
      uses.push({ name: "color-scale", values: { Color, Density: TINT_DENSITY } });
    }
    if (this.#fadeLeft > 0) {
      uses.push({ name: "color-scale", values: { Color: [0, 0, 0], Density: this.#fadeLeft / FADE_SECONDS } });
    }
    return uses;
  }

  protected override initialize(): void {
    const { chain } = this, { hands } = this.#session;
    chain.hear(hands.tuning);
    this.keep(hands.on("tuning", (tuning) => chain.hear(tuning)));
    this.keep(chain.on("chosen", () => this.#preferences.set("filters", chain.saved)));
    // A player who is already at work needs to see.
    for (const name of ["primary", "secondary"] as const) {
      this.keep(this.#input.onPress(name, () => this.#fadeLeft = 0));
    }
    this.listen(window, "pointerdown", () => this.#fadeLeft = 0);
  }

  override update(seconds: number): void {
    const { corrected } = this.#session.player;
    const hasArrived = this.#corrected === undefined || corrected - this.#corrected > FAR_JUMP;
    this.#corrected = corrected;
    this.#fadeLeft = hasArrived ? FADE_SECONDS : this.#fadeLeft - seconds;
    this.chain.setPreset(this.#quality.preset.filters);
  }
}
