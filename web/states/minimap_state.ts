import { lightAt } from "../../common/client/lighting.ts";
import type { Session } from "../../common/client/session.ts";
import { colorOf } from "../../common/net/names.ts";
import { Camera } from "../gpu/camera.ts";
import type { Platform } from "../platform.ts";
import { ease } from "../scene/ease.ts";
import { daylightOn } from "../scene/markers.ts";
import { create, element } from "../ui/dom.ts";
import { ListeningState } from "./listening_state.ts";

/** In blocks: how wide the map is, and how far above and below the player's feet it looks. */
const OUTDOORS = { span: 64, above: 128, below: 160 };
/** Under a roof it is a floor plan, cut at the height of the head. It is shallow, so that deep caves stay hidden. */
const INDOORS = { span: 40, above: 1.7, below: 6 };
/** The levels of sky light at which it changes from one to the other. They differ, or a doorway would flicker. */
const SKY = { indoors: 9, outdoors: 13 };
/** Those beyond the map wait this near its edge. */
const RIM = 0.04;
/** How much brighter the map is made where the player has no light. */
const DARK_GAIN = 3;

/** The map in the corner, with north up. The style sheet says where it is, and when it gives way. */
export class MinimapState extends ListeningState {
  /** Undefined while no map is shown. */
  camera?: Camera;
  readonly #session: Session;
  readonly #platform: Platform;
  readonly #frame = element("minimap");
  #marks = new Map<number, HTMLElement>();
  #isIndoors = false;
  #gain = 1;

  constructor(session: Session, platform: Platform) {
    super("minimap");
    this.#session = session;
    this.#platform = platform;
  }

  protected override initialize(): void {
    const { input, preferences } = this.#platform;
    this.#frame.hidden = !preferences.get("minimap", false);
    this.keep(input.onPress("minimap", () => {
      this.#frame.hidden = !this.#frame.hidden;
      preferences.set("minimap", !this.#frame.hidden);
    }));
    this.keep(() => element("minimap-others").replaceChildren());
  }

  override update(seconds: number): void {
    const box = this.#frame.hidden ? undefined : this.#frame.getBoundingClientRect();
    if (!box?.width) return void (this.camera = undefined);
    const { eye, player: { shownPosition: feet } } = this.#session,
      light = lightAt(this.#session, eye),
      sky = light >> 12;
    const lamps = Math.max(light >> 8 & 15, light >> 4 & 15, light & 15) / 15;
    this.#gain = ease(this.#gain, ease(DARK_GAIN, 1, (daylightOn(this.#session, eye) + lamps) * 2), seconds * 2);
    this.#frame.style.backdropFilter = this.#gain > 1.05 ? `brightness(${this.#gain.toFixed(2)})` : "";
    this.#isIndoors = this.#isIndoors ? sky < SKY.outdoors : sky <= SKY.indoors;
    const { span, above, below } = this.#isIndoors ? INDOORS : OUTDOORS;
    const camera = this.camera ??= new Camera().turn(0, -Math.PI / 2);
    camera.position = { ...feet, y: feet.y + above };
    camera.parallelHeight = span;
    camera.far = above + below;
    camera.viewport = {
      x: box.x / innerWidth,
      y: box.y / innerHeight,
      width: box.width / innerWidth,
      height: box.height / innerHeight,
    };
  }

  override postRender(): void {
    const { camera } = this, { entities, controls, player } = this.#session;
    if (!camera) return;
    const { viewport } = camera, marks = new Map<number, HTMLElement>(), { y } = player.shownPosition;
    element("minimap-self").style.rotate = `${-controls.yaw}rad`;
    for (const { id, name, template, x, z } of entities.shown) {
      const place = template ? undefined : camera.toScreen({ x, y, z });
      if (!place) continue;
      const across = (place.x - viewport.x) / viewport.width - 0.5,
        down = (place.y - viewport.y) / viewport.height - 0.5;
      const excess = Math.max(Math.max(Math.abs(across), Math.abs(down)) / (0.5 - RIM), 1);
      const mark = this.#marks.get(id) ?? this.#createMark(name);
      mark.style.left = `${50 + across / excess * 100}%`;
      mark.style.top = `${50 + down / excess * 100}%`;
      mark.classList.toggle("beyond", excess > 1);
      marks.set(id, mark);
    }
    for (const [id, mark] of this.#marks) if (!marks.has(id)) mark.remove();
    this.#marks = marks;
  }

  #createMark(name: string): HTMLElement {
    const mark = element("minimap-others").appendChild(create("div", "map-mark", create("span", "", name)));
    mark.style.background = `rgb(${colorOf(name).slice(0, 3).join(" ")})`;
    return mark;
  }
}
