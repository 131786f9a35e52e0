import type { Session } from "../../common/client/session.ts";
import type { Focus } from "../input/focus.ts";
import type { FilterChain } from "../scene/filter_chain.ts";
import { readFilterFile, writeFilterFile } from "../scene/filter_file.ts";
import { FIELD_OF_VIEW } from "../scene/free_camera.ts";
import type { Graphics } from "../render/graphics.ts";
import { element } from "../ui/dom.ts";
import { download } from "../ui/download.ts";
import { FilterList } from "../ui/filter_list.ts";
import type { CameraState } from "./camera_state.ts";
import { ListeningState } from "./listening_state.ts";

const MINUTES_PER_DAY = 24 * 60;
const LARGEST_STACK_BYTES = 2 ** 20;
const MOST_NAMED = 5;

interface Parts {
  session: Session;
  focus: Focus;
  graphics: Graphics;
  view: CameraState;
  chain: FilterChain;
}

function twoDigits(value: number): string {
  return String(Math.floor(value)).padStart(2, "0");
}

function pictureName(now: Date): string {
  const day = [now.getFullYear(), now.getMonth() + 1, now.getDate()].map(twoDigits).join("-");
  return `hewn-${day}-${[now.getHours(), now.getMinutes(), now.getSeconds()].map(twoDigits).join("")}.png`;
}

/** The panel of photo mode: the lens, the hour, the filters and their files, and the shutter. */
export class PhotoPanelState extends ListeningState {
  readonly #parts: Parts;
  readonly #list: FilterList;
  readonly #lens = element<HTMLInputElement>("photo-lens");
  readonly #time = element<HTMLInputElement>("photo-time");
  #isShooting = false;

  constructor(parts: Parts) {
    super("photo panel");
    this.#parts = parts;
    this.#list = new FilterList(parts.chain);
  }

  /** Saves the next frame. */
  shoot(): void {
    this.#isShooting = true;
  }

  protected override initialize(): void {
    const { focus, view, chain } = this.#parts, chooser = element<HTMLInputElement>("photo-chooser");
    const onClick = (id: string, press: () => void): void => this.listen(element(id), "click", press);
    Object.assign(this.#lens, { min: FIELD_OF_VIEW.least, max: FIELD_OF_VIEW.most });
    this.listen(this.#lens, "input", () => view.free && (view.free.fieldOfView = this.#lens.valueAsNumber));
    this.listen(this.#time, "input", () => view.free && (view.free.time = this.#time.valueAsNumber / MINUTES_PER_DAY));
    onClick("photo-done", () => focus.resume());
    onClick("photo-add", () => this.#list.add());
    onClick("photo-reset", () => this.#reset());
    onClick("photo-shoot", () => this.shoot());
    onClick("photo-load", () => chooser.click());
    onClick("photo-save", () => this.#save("filters.j3f", new Blob([writeFilterFile(chain.links)])));
    this.listen(chooser, "change", () => {
      if (chooser.files?.length) this.#load(chooser.files[0]);
      chooser.value = "";
    });
    this.#takeDrops();
    this.keep(chain.on("changed", () => view.free && this.#list.show()));
    this.keep(focus.on("changed", (mode) => mode === "photo" && (this.#list.show(), this.#tell(""))));
  }

  override update(): void {
    const { view: { free }, session, graphics } = this.#parts;
    if (this.#isShooting) graphics.renderScale = 1;
    if (!free) return;
    const minutes = Math.round((free.time ?? session.time) * MINUTES_PER_DAY) % MINUTES_PER_DAY;
    this.#showSlider(this.#lens, free.fieldOfView, `${Math.round(free.fieldOfView)}°`);
    this.#showSlider(this.#time, minutes, `${twoDigits(minutes / 60)}:${twoDigits(minutes % 60)}`);
  }

  /** The canvas holds its picture only until the task that drew it ends. */
  override postRender(): void {
    if (!this.#isShooting) return;
    this.#isShooting = false;
    element<HTMLCanvasElement>("view").toBlob((png) =>
      png ? this.#save(pictureName(new Date()), png) : this.#tell("The browser could not make the picture.", true)
    );
  }

  #showSlider(slider: HTMLInputElement, value: number, text: string): void {
    if (slider.ariaValueText === text) return;
    slider.valueAsNumber = value;
    slider.ariaValueText = slider.nextElementSibling!.textContent = text;
  }

  /** Here a dropped file is a filter stack, and no build to place. */
  #takeDrops(): void {
    for (const name of ["dragover", "drop"] as const) {
      this.listen(window, name, (event) => {
        if (!this.#parts.view.free) return;
        event.preventDefault();
        event.stopImmediatePropagation();
        if (name === "drop" && event.dataTransfer?.files.length) this.#load(event.dataTransfer.files[0]);
      }, true);
    }
  }

  #reset(): void {
    const { chain, view: { free } } = this.#parts;
    chain.reset();
    if (free) Object.assign(free, { fieldOfView: FIELD_OF_VIEW.usual, time: undefined });
    this.#tell("");
  }

  #save(name: string, content: Blob): void {
    download(name, content);
    this.#tell(`Saved ${name}`);
  }

  async #load(file: File): Promise<void> {
    const { chain } = this.#parts;
    try {
      if (file.size > LARGEST_STACK_BYTES) throw new Error(`it is larger than ${LARGEST_STACK_BYTES / 2 ** 20} MiB`);
      const { links, leftOut } = readFilterFile(new Uint8Array(await file.arrayBuffer()), chain.types);
      const named = leftOut.slice(0, MOST_NAMED).join(", ") + (leftOut.length > MOST_NAMED ? " and more" : "");
      chain.replace(links);
      this.#tell(`Loaded ${file.name}${named && `, without ${named}`}.`);
    } catch (error) {
      this.#tell(`${file.name} cannot be loaded as filters: ${(error as Error).message}.`, true);
    }
  }

  #tell(text: string, isProblem: boolean = false): void {
    element("photo-status").textContent = text;
    element("photo-status").classList.toggle("problem", isProblem);
  }
}
