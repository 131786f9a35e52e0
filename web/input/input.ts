import { Emitter } from "../../common/app/emitter.ts";
import { type Device, deviceOf } from "../../common/input/bindings.ts";
import { type InputFunction, Keymap } from "../../common/input/keymap.ts";
import { describeBinding } from "../../common/input/labels.ts";
import { direct, Mapper } from "../../common/input/mapper.ts";
import { Recorder } from "../../common/input/recorder.ts";
import type { Preferences } from "../ui/preferences.ts";
import { contextOf, type Situation } from "./contexts.ts";
import type { Focus, Mode } from "./focus.ts";
import { type FunctionName, FUNCTIONS } from "./functions.ts";

export type { Device };

const FIRST_REPEAT_MS = 400, REPEAT_MS = 110;
const SCREENS: Record<Mode, Situation["screen"]> = {
  ready: "play",
  play: "play",
  paused: "paused",
  inventory: "inventory",
  photo: "photo",
  menu: "ring",
  dialog: "menu",
  chat: "chat",
  typing: "chat",
};

interface Events {
  device: Device;
  /** Other functions are active, or they have other bindings or labels. */
  changed: void;
  /** The window has lost the focus, or a recording has ended, so devices must forget what they hold. */
  dropped: void;
  /** The locked mouse has moved by that many pixels. */
  pointer: { x: number; y: number };
}

/** What the game and the on-screen keyboard tell the input of themselves. */
interface Facts {
  isPlaying: boolean;
  isRiding: boolean;
  isPlacing: boolean;
  isSpelling: boolean;
  /** A gamepad works the panel of photo mode, and not the camera. */
  isInPanel: boolean;
}

/** Named functions, whatever they are bound to. Only those of the groups that are active just now are heard. */
export class Input extends Emitter<Events> {
  /** The one that was last used. */
  device: Device = "keyboard";
  readonly keymap: Keymap;
  readonly mapper: Mapper = new Mapper();
  readonly #focus: Focus;
  readonly #layout = new Map<string, string>();
  readonly #held = new Set<string>();
  readonly #facts: Facts = { isPlaying: false, isRiding: false, isPlacing: false, isSpelling: false, isInPanel: false };
  #recording?: { recorder: Recorder; finish(binding?: string): void };

  constructor(focus: Focus, preferences: Preferences) {
    super();
    this.#focus = focus;
    this.keymap = new Keymap(FUNCTIONS, preferences.get("bindings", {}));
    this.keymap.on("chosen", () => preferences.set("bindings", this.keymap.saved));
    this.keymap.on("changed", () => this.#activate());
    focus.on("changed", () => {
      this.stopRecording();
      this.#activate();
    });
    addEventListener("blur", () => this.#drop());
    document.addEventListener("visibilitychange", () => document.hidden && this.#drop());
    document.body.dataset.device = this.device;
    this.use(matchMedia("(pointer: coarse)").matches ? "touch" : "keyboard");
    this.#activate();
  }

  get screen(): Situation["screen"] {
    const { isPlaying, isSpelling, isInPanel } = this.#facts;
    return isSpelling ? "chat" : !isPlaying || isInPanel ? "menu" : SCREENS[this.#focus.mode];
  }

  get isRecording(): boolean {
    return !!this.#recording;
  }

  /** These three return a function that stops listening. */
  onPress(name: FunctionName, listener: () => void): () => void {
    return this.mapper.on("press", (pressed) => pressed === name && listener());
  }

  onRelease(name: FunctionName, listener: () => void): () => void {
    return this.mapper.on("release", (released) => released === name && listener());
  }

  /** On a press, and again and again while it is held. */
  onRepeat(name: FunctionName, listener: () => void): () => void {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const repeat = (ms: number): void => {
      timer = setTimeout(repeat, ms, REPEAT_MS);
      listener();
    };
    const stop = (): void => clearTimeout(timer);
    const ends = [this.onPress(name, () => repeat(FIRST_REPEAT_MS)), this.onRelease(name, stop), stop];
    return () => ends.forEach((end) => end());
  }

  /** From 0 to 1. */
  amountOf(name: FunctionName): number {
    return this.mapper.amountOf(name);
  }

  /** What works a function on the device in use, as players read it. It is empty if nothing does. */
  labelOf(name: string): string {
    const { device } = this, entry = this.keymap.get(name), [binding] = this.keymap.bindingsOf(name, device);
    if (!entry) return "";
    const isOnButton = device === "touch" && (binding ? /^Touch(Button|Top)/.test(binding) : !entry.fixed?.touch);
    if (isOnButton) return binding ? entry.short ?? entry.label : entry.label;
    return binding ? this.describe(binding) : entry.fixed?.[device] ?? "";
  }

  describe(binding: string): string {
    return describeBinding(binding, this.#layout);
  }

  /** Tells it what a key says on the player's keyboard. */
  learnKey(code: string, character: string): void {
    const label = character.toUpperCase();
    if (/^(Digit|Numpad)/.test(code) || !/^[!-~À-Þ]$/.test(label) || label === this.describe(code)) return;
    this.#layout.set(code, label);
    this.emit("changed", undefined);
  }

  setModFunctions(functions: readonly InputFunction[]): void {
    this.keymap.setFunctions([...FUNCTIONS, ...functions]);
  }

  setFacts(facts: Partial<Facts>): void {
    if (Object.entries(facts).every(([name, value]) => this.#facts[name as keyof Facts] === value)) return;
    Object.assign(this.#facts, facts);
    this.#activate();
  }

  use(device: Device): void {
    if (device === this.device) return;
    document.body.dataset.device = this.device = device;
    this.#focus.needsLock = device === "keyboard";
    if (device === "touch") this.#focus.unlock();
    this.emit("device", device);
    this.emit("changed", undefined);
  }

  /** For devices: how far a key, a button or half an axis is pressed now. */
  feed(source: string, amount: number): void {
    if (amount > 0) this.#held.add(source);
    else this.#held.delete(source);
    if (!this.#recording || amount === 0) this.mapper.set(source, amount);
    const binding = this.#recording?.recorder.hear(source, amount);
    if (binding) this.#recording?.finish(binding);
  }

  /** Works a function without its bindings. */
  work(name: string, amount: number): void {
    this.mapper.set(direct(name), amount);
  }

  /** Resolves with the next binding that is pressed on a device, which does nothing else, or with none if stopped. */
  record(device: Device): Promise<string | undefined> {
    this.stopRecording();
    const recorder = new Recorder(device, [...this.#held].filter((source) => deviceOf(source) === device));
    return new Promise((resolve) => {
      const finish = (binding?: string): void => {
        this.#recording = undefined;
        this.#drop();
        resolve(binding);
      };
      this.#recording = { recorder, finish };
    });
  }

  stopRecording(): void {
    this.#recording?.finish();
  }

  #drop(): void {
    this.stopRecording();
    this.emit("dropped", undefined);
    this.#held.clear();
    this.mapper.releaseAll();
  }

  #activate(): void {
    const { keymap, screen } = this, context = contextOf(keymap.functions, { ...this.#facts, screen });
    this.mapper.setLayers(context.map((layer) => new Map(layer.map((id) => [id, keymap.bindingsOf(id)]))));
    this.emit("changed", undefined);
  }
}
