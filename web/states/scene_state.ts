import { m4 } from "twgl.js";
import { AppState } from "../../common/app/app_state.ts";
import { lightAt } from "../../common/client/lighting.ts";
import type { Session } from "../../common/client/session.ts";
import { Stance } from "../../common/core/body.ts";
import { TICKS_PER_SECOND } from "../../common/net/protocol.ts";
import { BoxModel } from "../render/boxes.ts";
import type { Captions } from "../render/captions.ts";
import type { Graphics } from "../render/graphics.ts";
import { ownHand } from "../render/hand.ts";
import { anchorOf, blockShape, type Prop } from "../render/scene.ts";
import { Cast } from "../scene/cast.ts";
import { ease } from "../scene/ease.ts";
import { GridProps } from "../scene/grid_props.ts";
import { blockGhost, daylightOn, fileGhost, frames, targetOutline } from "../scene/markers.ts";
import { murkAt } from "../scene/murk.ts";
import { objectsAround } from "../scene/props.ts";
import type { BuildingState } from "./building_state.ts";
import type { CameraState } from "./camera_state.ts";
import type { FarState } from "./far_state.ts";
import type { FilterState } from "./filter_state.ts";
import type { MinimapState } from "./minimap_state.ts";
import type { ParticleState } from "./particle_state.ts";
import type { PlacingState } from "./placing_state.ts";
import type { QualityState } from "./quality_state.ts";
import type { ShapeState } from "./shape_state.ts";
import type { SurfaceState } from "./surface_state.ts";
import type { TerrainState } from "./terrain_state.ts";

/** What the eye gains where no daylight comes. */
const DARK_EXPOSURE = 1.7;

interface Sources {
  session: Session;
  terrain: TerrainState;
  building: BuildingState;
  shapes: ShapeState;
  placing: PlacingState;
  particles: ParticleState;
  captions: Captions;
  view: CameraState;
  far: FarState;
  quality: QualityState;
  filters: FilterState;
  minimap: MinimapState;
  surfaces: SurfaceState;
}

/** Draws the world as the camera sees it. */
export class SceneState extends AppState {
  /** Whether to draw the outline and what is in hand. */
  showsHands = true;
  readonly #graphics: Graphics;
  readonly #sources: Sources;
  readonly #cast: Cast;
  readonly #outline = new BoxModel(0);
  readonly #hand = m4.identity();
  #grids?: GridProps;
  #seconds = 0;
  #stride = 0;
  #daylight = 0;
  #darkness = 0;
  #exposure = 1;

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
    const { session, view, quality } = this.#sources, { body } = session.player, eye = view.camera.position;
    // The clock runs by itself, and is drawn towards the server's, so that a mod can tell shaders when things happen.
    const lag = session.entities.shownTick / TICKS_PER_SECOND - (this.#seconds += seconds);
    this.#seconds += Math.abs(lag) > 2 ? lag : lag * Math.min(seconds, 1) / 2;
    if (body.stance & Stance.grounded) this.#stride += Math.hypot(body.vx, body.vz) * seconds * 1.3;
    this.#daylight = daylightOn(session, eye, view.free?.time);
    this.#exposure = ease(this.#exposure, ease(DARK_EXPOSURE, 1, this.#daylight * 1.6), seconds * 1.2);
    this.#darkness = ease(this.#darkness, Number(lightAt(session, eye) >> 12 === 0), seconds * 2);
    // From inside, the figure is only there for its shadow and its reflection, and Low has neither.
    this.#cast.animate(seconds, !view.isFirstPerson || quality.preset.isRich);
  }

  override render(): void {
    const { session, terrain, view, quality, filters, minimap, shapes, particles, captions, placing, surfaces } =
      this.#sources;
    const { camera, free } = view, eye = camera.position, showsHands = this.showsHands && !free;
    const { shape } = placing, ghost = free ? undefined : placing.ghost;
    const objects = objectsAround(session, eye, captions), { billboards, probes } = objects;
    const boxes: BoxModel[] = [], props = this.#grids!.around(eye), { bursts, skyline } = particles.around(eye);
    this.#cast.around(eye, view.isFirstPerson, boxes, props);
    const murk = murkAt(session, terrain.art, eye, {
      daylight: this.#daylight,
      darkness: this.#darkness,
      isMisty: quality.preset.isRich,
    });
    const outline = showsHands && !ghost && !surfaces.isPointedAt && targetOutline(session, eye, this.#outline);
    if (outline) boxes.push(outline);
    this.#graphics.draw({
      camera,
      anchor: anchorOf(eye),
      quality: quality.preset,
      exposure: this.#exposure,
      probes,
      filters: filters.uses(murk.liquid),
      tuning: session.hands.tuning,
      time: free?.time ?? session.time,
      seconds: this.#seconds,
      viewDistance: view.viewDistance,
      far: this.#sources.far.far,
      murk,
      map: minimap.camera,
      boxes: showsHands ? boxes.concat(frames(session, ghost, eye)) : boxes,
      props: props.concat(objects.props),
      billboards,
      sheets: surfaces.around(eye),
      bursts,
      skyline,
      ghost: ghost
        ? shape ? fileGhost(ghost, shape, eye) : undefined
        : showsHands
        ? blockGhost(session, shapes, eye)
        : undefined,
      held: showsHands && !ghost && view.isFirstPerson ? this.#held() : undefined,
    });
  }

  #held(): Prop | undefined {
    const { session, shapes, building, view: { camera } } = this.#sources, { hands: { held }, catalogue } = session;
    if (!held) return undefined;
    const shape = held.state ? blockShape(shapes.held?.state ?? held.state) : catalogue.modelOf(held);
    const isPlant = catalogue.blocks.byState(held.state)?.draw === "plant";
    return {
      shape,
      matrix: ownHand(camera, shape, isPlant, building.swing, this.#stride, this.#hand),
      light: lightAt(session, camera.position),
    };
  }
}
