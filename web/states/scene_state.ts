import { AppState } from "../../common/app/app_state.ts";
import { meanColor } from "../../common/assets/image.ts";
import { lightAt } from "../../common/client/lighting.ts";
import type { Session } from "../../common/client/session.ts";
import { Stance } from "../../common/core/body.ts";
import { FLOW_LEVELS } from "../../common/voxel/blocks.ts";
import { eyeHeightOf } from "../../common/voxel/building.ts";
import { CHUNK_SIZE } from "../../common/voxel/coordinates.ts";
import { contains, minus } from "../../common/voxel/hull.ts";
import { partsWith } from "../../common/voxel/surface.ts";
import { Camera } from "../render/camera.ts";
import type { Captions } from "../render/captions.ts";
import type { Graphics } from "../render/graphics.ts";
import { ownHand } from "../render/hand.ts";
import { toLinear } from "../render/images.ts";
import { blockShape, type Prop } from "../render/model_pass.ts";
import type { Murk } from "../render/renderer.ts";
import { Cast } from "../scene/cast.ts";
import { GridProps } from "../scene/grid_props.ts";
import { blockGhost, daylightOn, fileGhost, frames, targetOutline } from "../scene/markers.ts";
import { objectsInView } from "../scene/props.ts";
import type { BuildingState } from "./building_state.ts";
import type { ParticleState } from "./particle_state.ts";
import type { PlacingState } from "./placing_state.ts";
import type { ShapeState } from "./shape_state.ts";
import type { TerrainState } from "./terrain_state.ts";

/** As in `terrain.vert.glsl`. */
const LIQUID_DROP = 0.125;
const GLOOM = [0.003, 0.004, 0.007];

interface Sources {
  session: Session;
  terrain: TerrainState;
  building: BuildingState;
  shapes: ShapeState;
  placing: PlacingState;
  particles: ParticleState;
  captions: Captions;
}

function ease(value: number, wanted: number, share: number): number {
  return value + (wanted - value) * Math.min(share, 1);
}

/** Points the camera, and draws the world as the player sees it. */
export class SceneState extends AppState {
  readonly camera: Camera = new Camera();
  /** Whether to draw the outline and what is in hand. */
  showsHands = true;
  readonly #graphics: Graphics;
  readonly #sources: Sources;
  readonly #cast: Cast;
  #grids?: GridProps;
  #seconds = 0;
  #eyeHeight = eyeHeightOf(0);
  #stride = 0;
  #darkness = 0;

  constructor(graphics: Graphics, sources: Sources) {
    super("scene");
    this.#graphics = graphics;
    this.#sources = sources;
    this.#cast = new Cast(sources.session);
  }

  protected override initialize(): void {
    this.#grids = new GridProps(this.#sources.session);
  }

  protected override cleanup(): void {
    this.#grids?.[Symbol.dispose]();
  }

  override update(seconds: number): void {
    const { session } = this.#sources,
      { player, controls } = session,
      { body, shownPosition } = player,
      { camera } = this;
    const speed = Math.hypot(body.vx, body.vz);
    this.#seconds += seconds;
    this.#eyeHeight = ease(this.#eyeHeight, eyeHeightOf(body.stance), seconds * 14);
    if (body.stance & Stance.grounded) this.#stride += speed * seconds * 1.3;
    camera.position = { ...shownPosition, y: shownPosition.y + this.#eyeHeight };
    camera.yaw = controls.yaw;
    camera.pitch = controls.pitch;
    camera.aspect = this.#graphics.aspect;
    camera.zoomOut = ease(camera.zoomOut, controls.sprint && speed > 3 ? 1.12 : 1, seconds * 8);
    camera.update();
    this.#darkness = ease(this.#darkness, Number(lightAt(session, camera.position) >> 12 === 0), seconds * 2);
    this.#cast.animate(seconds);
  }

  override render(): void {
    const { session, shapes, particles, captions, placing: { ghost, shape } } = this.#sources,
      { camera, showsHands } = this,
      eye = camera.position;
    const cast = this.#cast.inView(camera), { props, billboards } = objectsInView(session, camera, captions);
    const markers = showsHands ? [...ghost ? [] : targetOutline(session, eye), ...frames(session, ghost, eye)] : [];
    this.#graphics.draw({
      camera,
      time: session.time,
      seconds: this.#seconds,
      // The player may stand anywhere in the view's middle chunk.
      viewDistance: ((session.terrain.view?.radius ?? 2) - 0.4) * CHUNK_SIZE,
      murk: this.#murk(),
      boxes: [...cast.boxes, ...particles.boxes(eye), ...markers],
      props: [...this.#grids!.inView(camera), ...cast.props, ...props],
      billboards,
      ghost: ghost
        ? shape ? fileGhost(ghost, shape, eye) : undefined
        : showsHands
        ? blockGhost(session, shapes, eye)
        : undefined,
      held: showsHands && !ghost ? this.#held() : undefined,
    });
  }

  #held(): Prop | undefined {
    const { session, shapes, building } = this.#sources, { hands: { held }, catalogue } = session, { camera } = this;
    if (!held) return undefined;
    const shape = held.state ? blockShape(shapes.held?.state ?? held.state) : catalogue.modelOf(held);
    const isPlant = catalogue.blocks.byState(held.state)?.draw === "plant";
    return {
      shape,
      matrix: ownHand(camera, shape, isPlant, building.swing, this.#stride),
      light: lightAt(session, camera.position),
    };
  }

  #murk(): Murk {
    const { session: { terrain: { grid }, catalogue: { blocks } }, terrain: { art } } = this.#sources,
      eye = this.camera.position;
    const blockAt = (y: number) => blocks.byState(grid.get(Math.floor(eye.x), Math.floor(y), Math.floor(eye.z)));
    const around = blockAt(eye.y), image = around && art.images[around.textures[0]];
    const level = around?.level ?? 0, drop = level > 0 && level < FLOW_LEVELS ? (17 - 2 * level) / 16 : LIQUID_DROP;
    const isUnder = around?.draw === "liquid" && blockAt(eye.y + drop) !== undefined;
    const inCell = minus(eye, { x: Math.floor(eye.x), y: Math.floor(eye.y), z: Math.floor(eye.z) });
    const isWithin = !around?.form || partsWith(around.form, 0).some((part) => contains(part, inCell));
    // From inside a block, one would look straight through the ground.
    if (around?.draw === "opaque" && isWithin) return { color: GLOOM, amount: 1, density: 3 };
    if (!isUnder || !image) return { color: GLOOM, amount: this.#darkness, density: 0 };
    const brightness = around.light.some(Boolean) ? 1 : 0.04 + daylightOn(this.#sources.session, eye) * 0.75;
    return { color: toLinear(meanColor(image)).map((value) => value * brightness), amount: 1, density: 0.075 };
  }
}
