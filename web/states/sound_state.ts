import type { AssetManager } from "../../common/assets/asset_manager.ts";
import type { Session } from "../../common/client/session.ts";
import type { BrowserKinds } from "../assets.ts";
import { Bank } from "../audio/bank.ts";
import { Output } from "../audio/output.ts";
import { Soundscape } from "../audio/soundscape.ts";
import type { Camera } from "../gpu/camera.ts";
import type { Platform } from "../platform.ts";
import type { Settings } from "../ui/settings.ts";
import { ListeningState } from "./listening_state.ts";
import type { ParticleState } from "./particle_state.ts";

/** Browsers differ in which of these let a page start its audio. */
const GESTURES = ["keydown", "mousedown", "pointerup", "touchend", "click"] as const;
const BUTTONS = "button, summary, select, [role=button], [role=tab], [role=menuitem], [type=checkbox], [type=radio]";
const RETRY_SECONDS = 0.5;

interface Parts {
  session: Session;
  assets: AssetManager<BrowserKinds>;
  camera: Camera;
  particles: ParticleState;
}

/** Opens the audio as soon as the browser allows it, and passes on to it what happens in the game. */
export class SoundState extends ListeningState {
  readonly #settings: Settings;
  readonly #parts: Parts;
  readonly #bank = new Bank();
  #audio?: { output: Output; scape: Soundscape };
  #isUnavailable = false;
  #waited = 0;

  constructor({ settings }: Platform, parts: Parts) {
    super("sound");
    this.#settings = settings;
    this.#parts = parts;
  }

  /** The menus' click, for a button that is no element of the page. */
  click(): void {
    this.#audio?.scape.click();
  }

  protected override initialize(): void {
    const { session: { hands, events }, particles } = this.#parts;
    for (const name of GESTURES) this.listen(window, name, () => this.#wake(), true);
    this.listen(
      window,
      "click",
      ({ target }) => target instanceof Element && target.closest(BUTTONS) && this.click(),
      true,
    );
    const followTab = (): void => {
      if (document.hidden) this.#audio?.output.context.suspend().catch(() => {});
      else if (this.#audio) this.#wake();
    };
    document.addEventListener("visibilitychange", followTab);
    this.keep(() => document.removeEventListener("visibilitychange", followTab));
    this.keep(this.#settings.on("changed", () => this.#audio?.output.setVolumes(this.#settings)));
    this.keep(events.on("content", () => this.#audio && this.#adoptFiles()));
    this.keep(hands.on("sound", (sound) => this.#audio?.scape.playFile(this.#load(sound.path), sound)));
    this.keep(particles.events.on("burst", ({ kind, point, state, isOwn }) => {
      if (kind === "debris" && isOwn) this.#audio?.scape.blocks.strike(point, state);
      if (kind === "sparks") this.#audio?.scape.loops.seeSparks(point);
    }));
    this.keep(() => this.#close());
    if (this.#mayStart) this.#wake();
  }

  override update(seconds: number): void {
    if (this.#audio?.output.isRunning) return this.#audio.scape.update(seconds);
    // A gamepad's buttons send no events, and a phone call takes the audio away without any gesture to follow.
    this.#waited += seconds;
    if (this.#waited < RETRY_SECONDS) return;
    this.#waited = 0;
    if (this.#mayStart) this.#wake();
  }

  get #mayStart(): boolean {
    try {
      return navigator.userActivation?.hasBeenActive || navigator.getGamepads().some(Boolean);
    } catch {
      // Gamepads may be missing on a page that is not secure, or forbidden in a frame.
      return false;
    }
  }

  #wake(): void {
    if (document.hidden || this.#isUnavailable) return;
    if (!this.#audio) this.#open();
    if (this.#audio && !this.#audio.output.isRunning) this.#audio.output.context.resume().catch(() => {});
  }

  #open(): void {
    let output: Output;
    try {
      output = new Output();
    } catch (error) {
      this.#isUnavailable = true;
      return console.warn("There is no sound: %s", error);
    }
    output.setVolumes(this.#settings);
    this.#audio = { output, scape: new Soundscape(output, this.#parts.session, this.#parts.camera, this.#bank) };
    this.#adoptFiles();
  }

  #close(): void {
    this.#audio?.scape[Symbol.dispose]();
    this.#audio?.output.context.close().catch(() => {});
    this.#audio = undefined;
  }

  #adoptFiles(): void {
    this.#bank.adopt(this.#parts.session.catalogue.content.sounds, (path) => this.#load(path));
  }

  /** The asset manager reports a failure. */
  #load(path: string): Promise<AudioBuffer | undefined> {
    return this.#parts.assets.load({ kind: "sound", path }).catch(() => undefined);
  }
}
