import type { Session } from "../../common/client/session.ts";
import { distanceTo, MAX_FAR_REACH } from "../../common/far/plan.ts";
import type { Platform } from "../platform.ts";
import type { Scene } from "../render/scene.ts";
import { describeSlider, element } from "../ui/dom.ts";
import type { CameraState } from "./camera_state.ts";
import { ListeningState } from "./listening_state.ts";

const REACHES = [0, 1024, 2048, MAX_FAR_REACH];
/** As tiles arrive, the fog draws back by at most this factor in a second. */
const CLEARING = 4;
/** Enough for the corners of the view and for a tile's walls. */
const CAMERA_RANGE = 1.5 * MAX_FAR_REACH;

/** Asks for far land, and keeps the fog in front of what has not come yet. It works the setting for that. */
export class FarState extends ListeningState {
  readonly far: NonNullable<Scene["far"]> = { tiles: [], distance: 0 };
  readonly #platform: Platform;
  readonly #session: Session;
  readonly #view: CameraState;

  constructor(platform: Platform, session: Session, view: CameraState) {
    super("far");
    this.#platform = platform;
    this.#session = session;
    this.#view = view;
  }

  protected override initialize(): void {
    const { preferences, isSoftware } = this.#platform, slider = element<HTMLInputElement>("far-distance");
    const reach = (): number => REACHES[slider.valueAsNumber];
    const describe = (): void => describeSlider(slider, reach() ? `${reach()} blocks` : "Off");
    const chosen = REACHES.indexOf(preferences.get("farReach", isSoftware ? 0 : MAX_FAR_REACH));
    Object.assign(slider, { min: 0, max: REACHES.length - 1, value: Math.max(chosen, 0) });
    describe();
    this.listen(slider, "input", describe);
    this.listen(slider, "change", () => {
      preferences.set("farReach", reach());
      this.#session.setFarReach(reach());
    });
    this.#session.setFarReach(reach());
    this.#view.camera.far = CAMERA_RANGE;
  }

  override update(seconds: number): void {
    const { far } = this,
      { plan, coverage: { shown, gaps } } = this.#session.far,
      { camera, viewDistance } = this.#view;
    let distance = Math.min(plan.reach, Math.max(far.distance, viewDistance) * CLEARING ** seconds);
    for (let i = 0; i < gaps.length; i++) {
      distance = Math.min(distance, distanceTo(gaps[i], camera.position.x, camera.position.z));
    }
    far.tiles = shown;
    far.distance = distance;
  }
}
