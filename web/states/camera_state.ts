import { m4 } from "twgl.js";
import type { Session } from "../../common/client/session.ts";
import { eyeHeightOf, REACH } from "../../common/voxel/building.ts";
import { CHUNK_SIZE, distanceSquared, lookDirection, type Vec3 } from "../../common/voxel/coordinates.ts";
import { Camera } from "../gpu/camera.ts";
import type { Platform } from "../platform.ts";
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

function directionTo(from: Vec3, to: Vec3): Vec3 {
  const far = Math.sqrt(distanceSquared(from, to));
  return { x: (to.x - from.x) / far, y: (to.y - from.y) / far, z: (to.z - from.z) / far };
}

/** Places the camera: in the player's head, behind their shoulder, or where they have flown it. */
export class CameraState extends ListeningState {
  readonly camera: Camera = new Camera();
  /** While there is one, it has the view. */
  free?: FreeCamera;
  readonly #session: Session;
  readonly #platform: Platform;
  #isBehind = false;
  #eyeHeight = eyeHeightOf(0);
  #boom = 0;
  #aimDistance = REACH;

  constructor(session: Session, platform: Platform) {
    super("camera");
    this.#session = session;
    this.#platform = platform;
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
    const eye = this.#session.player.shownPosition;
    eye.y += this.#eyeHeight;
    return eye;
  }

  /** One that starts behind the player's shoulder. */
  createFree(): FreeCamera {
    const { yaw, pitch } = this.#session.controls, { way, room } = this.#swingBoom();
    const free = new FreeCamera(along(this.#eye, way, room), yaw, pitch);
    free.fieldOfView = Math.min(this.#platform.settings.get("fieldOfView"), FIELD_OF_VIEW.most);
    return free;
  }

  /** The direction from the player's eye to what is seen at a place of the canvas, in shares from its top left. */
  rayThrough(place: { x: number; y: number }): Vec3 {
    const { position } = this.camera, way = directionTo(position, this.camera.toWorld({ ...place, depth: 1 }));
    if (!this.#isBehind) return way;
    const reach = REACH + BOOM_LENGTH, far = wallsOf(this.#session)(position, way, reach);
    return directionTo(this.#session.eye, along(position, way, far + 0.01));
  }

  protected override initialize(): void {
    this.keep(this.#platform.input.onPress("thirdPerson", () => {
      this.#isBehind = !this.#isBehind;
      this.#boom = 0;
      this.#placeCrosshair();
    }));
    this.keep(() => this.#placeCrosshair());
  }

  override update(seconds: number): void {
    const { player: { body }, controls } = this.#session, { camera, free } = this, { yaw, pitch } = free ?? controls;
    const { settings } = this.#platform, isFast = controls.sprint && Math.hypot(body.vx, body.vz) > 3;
    const widening = isFast && !settings.get("reducedMotion") ? SPRINT_WIDENING : 1;
    const degrees = free?.fieldOfView ?? settings.get("fieldOfView") * widening;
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
