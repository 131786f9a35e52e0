import { AppState } from "../../common/app/app_state.ts";
import { meanColor } from "../../common/assets/image.ts";
import { lightAt } from "../../common/client/lighting.ts";
import type { Session } from "../../common/client/session.ts";
import { Stance } from "../../common/core/body.ts";
import { TICKS_PER_SECOND } from "../../common/net/protocol.ts";
import { FLOW_LEVELS } from "../../common/voxel/blocks.ts";
import { eyeHeightOf } from "../../common/voxel/building.ts";
import { CHUNK_SIZE } from "../../common/voxel/coordinates.ts";
import { contains, minus } from "../../common/voxel/hull.ts";
import { partsWith } from "../../common/voxel/surface.ts";
import { Camera } from "../gpu/camera.ts";
import type { Captions } from "../render/captions.ts";
import type { Graphics } from "../render/graphics.ts";
import { ownHand } from "../render/hand.ts";
import { toLinear } from "../render/images.ts";
import { anchorOf, blockShape, type Prop } from "../render/scene.ts";
import type { Murk } from "../materials/painter.ts";
import type { Quality } from "../render/quality.ts";
import { Cast } from "../scene/cast.ts";
import { GridProps } from "../scene/grid_props.ts";
import { blockGhost, daylightOn, fileGhost, frames, targetOutline } from "../scene/markers.ts";
import { objectsAround } from "../scene/props.ts";
import type { BuildingState } from "./building_state.ts";
import type { ParticleState } from "./particle_state.ts";
import type { PlacingState } from "./placing_state.ts";
import type { ShapeState } from "./shape_state.ts";
import type { TerrainState } from "./terrain_state.ts";

/** As in `quads.vert.glsl`. */
const LIQUID_DROP = 0.125;
const FIELD_OF_VIEW = 72 * Math.PI / 180;
const SPRINT_WIDENING = 1.09;
/** What the eye gains where no daylight comes. */
const DARK_EXPOSURE = 1.7;
const GLOOM = [0.003, 0.004, 0.007];

interface Sources {
  session: Session;
  terrain: TerrainState;
  building: BuildingState;
  shapes: ShapeState;
  placing: PlacingState;
  particles: ParticleState;
  captions: Captions;
  quality(): Quality;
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
    const { session } = this.#sources,
      { player, controls } = session,
      { body, shownPosition } = player,
      { camera } = this;
    const speed = Math.hypot(body.vx, body.vz);
    // The clock runs by itself, and is drawn towards the server's, so that a mod can tell shaders when things happen.
    const lag = session.entities.shownTick / TICKS_PER_SECOND - (this.#seconds += seconds);
    this.#seconds += Math.abs(lag) > 2 ? lag : lag * Math.min(seconds, 1) / 2;
    this.#eyeHeight = ease(this.#eyeHeight, eyeHeightOf(body.stance), seconds * 14);
    if (body.stance & Stance.grounded) this.#stride += speed * seconds * 1.3;
    camera.position = { ...shownPosition, y: shownPosition.y + this.#eyeHeight };
    camera.fieldOfView = ease(
      camera.fieldOfView,
      FIELD_OF_VIEW * (controls.sprint && speed > 3 ? SPRINT_WIDENING : 1),
      seconds * 8,
    );
    camera.turn(controls.yaw, controls.pitch);
    this.#exposure = ease(
      this.#exposure,
      ease(DARK_EXPOSURE, 1, daylightOn(session, camera.position) * 1.6),
      seconds * 1.2,
    );
    this.#darkness = ease(this.#darkness, Number(lightAt(session, camera.position) >> 12 === 0), seconds * 2);
    this.#cast.animate(seconds);
  }

  override render(): void {
    const { session, shapes, particles, captions, placing: { ghost, shape } } = this.#sources,
      { camera, showsHands } = this,
      eye = camera.position;
    const cast = this.#cast.around(eye),
      { props, billboards, probes } = objectsAround(session, eye, captions),
      quality = this.#sources.quality();
    const markers = showsHands ? [...ghost ? [] : targetOutline(session, eye), ...frames(session, ghost, eye)] : [];
    this.#graphics.draw({
      camera,
      anchor: anchorOf(eye),
      quality,
      exposure: this.#exposure,
      probes,
      filters: quality.filters.map((name) => ({ name })),
      tuning: session.hands.tuning,
      time: session.time,
      seconds: this.#seconds,
      // The player may stand anywhere in the view's middle chunk.
      viewDistance: ((session.terrain.view?.radius ?? 2) - 0.4) * CHUNK_SIZE,
      murk: this.#murk(),
      boxes: [...cast.boxes, ...markers],
      props: [...this.#grids!.around(eye), ...cast.props, ...props],
      billboards,
      ...particles.around(eye),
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
