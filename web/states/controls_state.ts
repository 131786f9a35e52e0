import type { Device } from "../../common/input/bindings.ts";
import type { InputFunction } from "../../common/input/keymap.ts";
import { everyContext } from "../input/contexts.ts";
import { GROUPS } from "../input/functions.ts";
import type { Input } from "../input/input.ts";
import { bindingRow, problemsOf, type RowParts } from "../ui/binding_rows.ts";
import { create, element } from "../ui/dom.ts";
import { ListeningState } from "./listening_state.ts";

/** A gamepad has no button to spare for giving up. */
const PATIENCE_MS = 8000;
/** A finger works these screens directly. */
const NOT_FOR_TOUCH = ["ring", "menu", "chat"];

/** The Controls screen: every function with its bindings on one device. Its rows exist only while it is on show. */
export class ControlsState extends ListeningState {
  readonly #input: Input;
  readonly #openGroups = new Set(["play"]);
  #device: Device = "keyboard";
  #isShown = false;

  constructor(input: Input) {
    super("controls");
    this.#input = input;
  }

  protected override initialize(): void {
    const input = this.#input;
    const watcher = new ResizeObserver(([{ contentRect }]) => {
      if (this.#isShown === contentRect.width > 0) return;
      this.#isShown = !this.#isShown;
      this.#device = input.device;
      input.stopRecording();
      this.#tell("");
      // To resize what is being watched, from within the watcher, is an error.
      setTimeout(() => this.#show());
    });
    watcher.observe(element("controls"));
    this.keep(() => watcher.disconnect());
    this.keep(input.keymap.on("changed", () => this.#show()));
    this.listen(element("controls-devices"), "change", ({ target }) => {
      this.#device = (target as HTMLInputElement).value as Device;
      this.#tell("");
      this.#show();
    });
    this.listen(element("controls-reset"), "click", () => {
      input.keymap.reset(this.#device);
      this.#tell("This device has its defaults again.");
    });
  }

  async #rebind(entry: InputFunction, index: number): Promise<void> {
    const input = this.#input, device = this.#device, recording = input.record(device);
    const timer = setTimeout(() => input.stopRecording(), PATIENCE_MS);
    element("controls-asked").textContent = entry.label;
    element("controls-how").textContent = device === "keyboard"
      ? "Press a key or a mouse button, or turn the wheel. Hold several for a combination. Esc cancels."
      : "Press a button or push a stick. Hold several for a combination. Wait to cancel.";
    element("controls-prompt").hidden = false;
    const binding = await recording;
    clearTimeout(timer);
    element("controls-prompt").hidden = !input.isRecording;
    if (binding) this.#choose(entry, input.keymap.bindingsOf(entry.id, device).toSpliced(index, 1, binding));
  }

  #choose(entry: InputFunction, bindings: string[]): void {
    const input = this.#input, device = this.#device;
    if (!input.keymap.choose(entry.id, device, bindings)) {
      this.#show();
      return this.#tell(`“${entry.label}” needs a button, or you could get stuck.`);
    }
    const names = input.keymap.bindingsOf(entry.id, device).map((binding) => input.describe(binding));
    this.#tell(
      [`${entry.label}: ${names.join(", ") || "not bound"}.`, ...problemsOf(entry, this.#parts)].join(" "),
      false,
    );
  }

  get #parts(): RowParts {
    return {
      input: this.#input,
      device: this.#device,
      contexts: everyContext(this.#input.keymap.functions),
      rebind: (entry, index) => this.#rebind(entry, index),
      choose: (entry, bindings) => this.#choose(entry, bindings),
    };
  }

  #tell(text: string, isSeen: boolean = true): void {
    element("controls-status").classList.toggle("unseen", !isSeen);
    element("controls-status").textContent = text;
  }

  #show(): void {
    const list = element("controls-groups"), key = (document.activeElement as HTMLElement | null)?.dataset.key;
    if (!this.#isShown) return list.replaceChildren();
    const parts = this.#parts;
    element("controls-devices").querySelector<HTMLInputElement>(`[value=${this.#device}]`)!.checked = true;
    list.replaceChildren(...Object.keys(GROUPS).flatMap((group) => this.#section(group, parts) ?? []));
    if (!key) return;
    const controls = [...list.querySelectorAll<HTMLElement>("[data-key]")];
    const find = (key: string): HTMLElement | undefined => controls.find(({ dataset }) => dataset.key === key);
    (find(key) ?? find(`${key.split(" ")[0]} 0`))?.focus({ preventScroll: true });
  }

  #section(group: string, parts: RowParts): HTMLElement | undefined {
    const entries = this.#input.keymap.functions.filter((entry) => entry.group === group);
    if (entries.length === 0 || (parts.device === "touch" && NOT_FOR_TOUCH.includes(group))) return undefined;
    const rows = entries.map((entry) => bindingRow(entry, parts));
    const count = rows.filter((row) => row.querySelector(".conflict")).length;
    const warning = count > 0 ? [" ", create("span", "conflict", `${count} in conflict`)] : [];
    const section = create("details", "", create("summary", "", GROUPS[group], ...warning), create("ul", "", ...rows));
    section.open = this.#openGroups.has(group);
    section.ontoggle = () => section.open ? this.#openGroups.add(group) : this.#openGroups.delete(group);
    return section;
  }
}
