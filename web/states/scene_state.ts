import { AppState } from "../../common/app/app_state.ts";
import type { Session } from "../../common/client/session.ts";
import { Stance } from "../../common/core/body.ts";
import { eyeHeightOf } from "../../common/voxel/building.ts";
import { CHUNK_SIZE, distanceSquared, type Vec3 } from "../../common/voxel/coordinates.ts";
import { type BoxModel, outlineModel } from "../render/boxes.ts";
import { Camera } from "../render/camera.ts";
import { daylightAt } from "../render/daylight.ts";
import { Figure } from "../render/figure.ts";
import type { Graphics } from "../render/graphics.ts";
import { meanColor, toLinear } from "../render/images.ts";
import type { Murk } from "../render/renderer.ts";
import type { BuildingState } from "./building_state.ts";
import type { HotbarState } from "./hotbar_state.ts";
import type { TerrainState } from "./terrain_state.ts";

/** As in `terrain.vert.glsl`. */
const LIQUID_DROP = 0.125;
const GLOOM = [0.003, 0.004, 0.007];

interface Sources {
  session: Session;
  terrain: TerrainState;
  hotbar: HotbarState;
  building: BuildingState;
}

function ease(value: number, wanted: number, share: number): number {
  return value + (wanted - value) * Math.min(share, 1);
}

/** Points the camera, and draws the world as the player sees it. */
export class SceneState extends AppState {
  readonly camera: Camera = new Camera();
  /** Whether to draw the outline and the held block. */
  showsHands = true;
  readonly #graphics: Graphics;
  readonly #sources: Sources;
  #figures = new Map<number, Figure>();
  #seconds = 0;
  #eyeHeight = eyeHeightOf(0);
  #stride = 0;
  #darkness = 0;

  constructor(graphics: Graphics, sources: Sources) {
    super("scene");
    this.#graphics = graphics;
    this.#sources = sources;
  }

  override update(seconds: number): void {
    const { player, controls, entities } = this.#sources.session, { body, shownPosition } = player, { camera } = this;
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
    this.#darkness = ease(this.#darkness, Number(this.#lightAt(camera.position) >> 12 === 0), seconds * 2);
    this.#figures = new Map(entities.shown.map((entity) => {
      const figure = this.#figures.get(entity.id) ?? new Figure(entity.name);
      figure.animate(entity, seconds);
      return [entity.id, figure];
    }));
  }

  override render(): void {
    const { session, hotbar, building } = this.#sources, { camera } = this, stride = this.#stride;
    const bob: [number, number] = [Math.sin(stride) * 0.07, -Math.abs(Math.cos(stride)) * 0.07];
    const block = this.showsHands ? hotbar.block : undefined;
    this.#graphics.draw({
      camera,
      time: session.time,
      seconds: this.#seconds,
      // The player may stand anywhere in the view's middle chunk.
      viewDistance: ((session.terrain.view?.radius ?? 2) - 0.4) * CHUNK_SIZE,
      murk: this.#murk(),
      models: this.#models(),
      held: block && { state: block.state, light: this.#lightAt(camera.position), swing: building.swing, bob },
    });
  }

  #lightAt({ x, y, z }: Vec3): number {
    return this.#sources.session.terrain.grid.light(Math.floor(x), Math.floor(y), Math.floor(z));
  }

  /** About how bright the daylight is at a point, from 0 to 1. */
  #daylightOn(point: Vec3): number {
    return daylightAt(this.#sources.session.time).u_ambient[1] * 1.9 * ((this.#lightAt(point) >> 12) / 15) ** 2;
  }

  #models(): BoxModel[] {
    const { entities, target } = this.#sources.session, eye = this.camera.position, models: BoxModel[] = [];
    for (const entity of entities.shown) {
      const head = { x: entity.x, y: entity.y + 1.5, z: entity.z }, figure = this.#figures.get(entity.id);
      const isSeen = this.camera.seesCube(head.x - eye.x, head.y - eye.y, head.z - eye.z, 1.6);
      if (figure && isSeen && distanceSquared(head, eye) > 0.4) {
        models.push(figure.model(entity, eye, this.#lightAt(head)));
      }
    }
    if (target && this.showsHands) {
      const isDark = this.#daylightOn(target.adjacent) < 0.15 && (this.#lightAt(target.adjacent) & 0x888) === 0;
      models.push(outlineModel(target.block, eye, target.distance, isDark));
    }
    return models;
  }

  #murk(): Murk {
    const { session: { terrain: { grid }, blocks }, terrain: { art } } = this.#sources, eye = this.camera.position;
    const blockAt = (y: number) => blocks.byState(grid.get(Math.floor(eye.x), Math.floor(y), Math.floor(eye.z)));
    const around = blockAt(eye.y), image = around && art.images[around.textures[0]];
    const isUnder = around?.draw === "liquid" && blockAt(eye.y + LIQUID_DROP) !== undefined;
    // From inside a block, one would look straight through the ground.
    if (around?.draw === "opaque") return { color: GLOOM, amount: 1, density: 3 };
    if (!isUnder || !image) return { color: GLOOM, amount: this.#darkness, density: 0 };
    const brightness = around.light.some(Boolean) ? 1 : 0.04 + this.#daylightOn(eye) * 0.75;
    return { color: toLinear(meanColor(image)).map((value) => value * brightness), amount: 1, density: 0.075 };
  }
}
