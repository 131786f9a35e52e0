import { m4 } from "twgl.js";
import type { Session } from "../../common/client/session.ts";
import { eyeHeightOf, REACH } from "../../common/voxel/building.ts";
import { CHUNK_SIZE, distanceSquared, lookDirection, type Vec3 } from "../../common/voxel/coordinates.ts";
import { Camera } from "../gpu/camera.ts";
import { actionOf, isPlainPress } from "../input/bindings.ts";
import type { Focus } from "../input/focus.ts";
import { along, clearance, wallsOf } from "../scene/clearance.ts";
import { ease } from "../scene/ease.ts";
import { FIELD_OF_VIEW, FreeCamera, type Leash } from "../scene/free_camera.ts";
import { element } from "../ui/dom.ts";
import { ListeningState } from "./listening_state.ts";

const SPRINT_WIDENING = 1.09;
/** Right, up and back from the eye: over the shoulder, so that the figure does not hide what it aims at. */
const BOOM = [0.9, 0.3, 3.6];
const BOOM_LENGTH = Math.hypot(...BOOM);
const SHORTEST_BOOM = 1.2;
/** How far a free camera gets from the player, in blocks, and as a share of the land that is loaded. */
const RANGE = { creative: 96, survival: 24, share: 0.4 };

/** Places the camera: in the player's head, behind their shoulder, or where they have flown it. */
export class CameraState extends ListeningState {
  readonly camera: Camera = new Camera();
  /** While there is one, it has the view. */
  free?: FreeCamera;
  readonly #session: Session;
  readonly #focus: Focus;
  #isBehind = false;
  #eyeHeight = eyeHeightOf(0);
  #boom = 0;
  #aimDistance = REACH;

  constructor(session: Session, focus: Focus) {
    super("camera");
    this.#session = session;
    this.#focus = focus;
  }

  /** So it is too while a wall holds the camera so near that the head would fill the view. */
  get isFirstPerson(): boolean {
    return !this.free && this.#boom < SHORTEST_BOOM;
  }

  /** How far from the camera there is land on every side. */
  get viewDistance(): number {
    return this.#landRadius - (this.free ? Math.sqrt(distanceSquared(this.free.position, this.#eye)) : 0);
  }

  get leash(): Leash {
    const { isCreative } = this.#session.hands.rules;
    const range = Math.min(isCreative ? RANGE.creative : RANGE.survival, this.#landRadius * RANGE.share);
    return { eye: this.#eye, range, walls: isCreative ? undefined : wallsOf(this.#session) };
  }

  /** The player may stand anywhere in the view's middle chunk. */
  get #landRadius(): number {
    return ((this.#session.terrain.view?.radius ?? 2) - 0.4) * CHUNK_SIZE;
  }

  get #eye(): Vec3 {
    const feet = this.#session.player.shownPosition;
    return { ...feet, y: feet.y + this.#eyeHeight };
  }

  /** One that starts behind the player's shoulder. */
  createFree(): FreeCamera {
    const { yaw, pitch } = this.#session.controls, { way, room } = this.#swingBoom();
    return new FreeCamera(along(this.#eye, way, room), yaw, pitch);
  }

  protected override initialize(): void {
    this.listen(window, "keydown", (event) => {
      if (actionOf(event) !== "thirdPerson" || !this.#focus.hasKeys || !isPlainPress(event)) return;
      event.preventDefault();
      this.#isBehind = !this.#isBehind;
      this.#boom = 0;
      this.#placeCrosshair();
    });
    this.keep(() => this.#placeCrosshair());
  }

  override update(seconds: number): void {
    const { player: { body }, controls } = this.#session, { camera, free } = this, { yaw, pitch } = free ?? controls;
    const widening = controls.sprint && Math.hypot(body.vx, body.vz) > 3 ? SPRINT_WIDENING : 1;
    const degrees = free?.fieldOfView ?? FIELD_OF_VIEW.usual * widening;
    this.#eyeHeight = ease(this.#eyeHeight, eyeHeightOf(body.stance), seconds * 14);
    camera.fieldOfView = ease(camera.fieldOfView, degrees * Math.PI / 180, seconds * 8);
    camera.turn(yaw, pitch).position = free?.position ?? this.#eye;
    if (free || !this.#isBehind) return;
    const { way, room } = this.#swingBoom();
    // It comes in at once, or the wall would be seen through, and goes out gently.
    this.#boom = Math.min(ease(this.#boom, room, seconds * 6), room);
    camera.position = along(camera.position, way, this.#boom);
    this.#aimDistance = ease(this.#aimDistance, this.#session.target?.distance ?? REACH, seconds * 25);
  }

  /** The player aims from their own eye, so from behind the crosshair goes to where that aim lands. */
  override postRender(): void {
    if (this.free || !this.#isBehind) return;
    const { eye, controls: { yaw, pitch } } = this.#session;
    this.#placeCrosshair(this.camera.toScreen(along(eye, lookDirection(yaw, pitch), this.#aimDistance)));
  }

  #placeCrosshair(place?: { x: number; y: number }): void {
    for (const id of ["crosshair", "digging"]) {
      element(id).style.translate = place ? `${place.x * 100 - 50}vw ${place.y * 100 - 50}vh` : "";
    }
  }

  #swingBoom(): { way: Vec3; room: number } {
    const { yaw, pitch } = this.#session.controls;
    const [x, y, z] = m4.transformDirection(m4.rotateX(m4.rotationY(yaw), pitch), BOOM.map((far) => far / BOOM_LENGTH));
    return { way: { x, y, z }, room: clearance(wallsOf(this.#session), this.#eye, { x, y, z }, BOOM_LENGTH) };
  }
}
