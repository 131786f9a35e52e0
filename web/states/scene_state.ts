import { m4 } from "twgl.js";
import { AppState } from "../../common/app/app_state.ts";
import type { Session } from "../../common/client/session.ts";
import { Stance } from "../../common/core/body.ts";
import type { Look, PlacedObject } from "../../common/net/protocol.ts";
import { extentOf } from "../../common/voxel/model.ts";
import { eyeHeightOf } from "../../common/voxel/building.ts";
import { CHUNK_SIZE, distanceSquared, type Vec3 } from "../../common/voxel/coordinates.ts";
import { type BoxModel, outlineModel, relativeTo } from "../render/boxes.ts";
import { Camera } from "../render/camera.ts";
import { daylightAt } from "../render/daylight.ts";
import { Figure } from "../render/figure.ts";
import type { Graphics } from "../render/graphics.ts";
import { fitted, ownHand } from "../render/hand.ts";
import type { Prop, Shape } from "../render/model_pass.ts";
import { meanColor, toLinear } from "../render/images.ts";
import type { Murk } from "../render/renderer.ts";
import type { BuildingState } from "./building_state.ts";
import type { TerrainState } from "./terrain_state.ts";

/** As in `terrain.vert.glsl`. */
const LIQUID_DROP = 0.125;
/** An object is drawn up to this many times its own size away. */
const SEEN_SIZES = 160;
const GLOOM = [0.003, 0.004, 0.007];

interface Sources {
  session: Session;
  terrain: TerrainState;
  building: BuildingState;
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
    const { session, building } = this.#sources,
      { camera } = this,
      item = this.showsHands ? session.hands.held : undefined;
    const shape = item && this.#shapeOf(item),
      isPlant = session.catalogue.blocks.byState(item?.state ?? 0)?.draw === "plant";
    const figures = this.#poseFigures();
    this.#graphics.draw({
      camera,
      time: session.time,
      seconds: this.#seconds,
      // The player may stand anywhere in the view's middle chunk.
      viewDistance: ((session.terrain.view?.radius ?? 2) - 0.4) * CHUNK_SIZE,
      murk: this.#murk(),
      boxes: [...figures.boxes, ...this.#outline()],
      props: [...figures.props, ...this.#objects()],
      held: shape
        ? {
          shape,
          matrix: ownHand(camera, shape, isPlant, building.swing, this.#stride),
          light: this.#lightAt(camera.position),
        }
        : undefined,
    });
  }

  #shapeOf(look: Look): Shape {
    return look.state || this.#sources.session.catalogue.modelOf(look);
  }

  #isSeen({ x, y, z }: Vec3, halfSize: number): boolean {
    const eye = this.camera.position;
    return this.camera.seesCube(x - eye.x, y - eye.y, z - eye.z, halfSize);
  }

  #lightAt({ x, y, z }: Vec3): number {
    return this.#sources.session.terrain.grid.light(Math.floor(x), Math.floor(y), Math.floor(z));
  }

  /** About how bright the daylight is at a point, from 0 to 1. */
  #daylightOn(point: Vec3): number {
    return daylightAt(this.#sources.session.time).u_ambient[1] * 1.9 * ((this.#lightAt(point) >> 12) / 15) ** 2;
  }

  #poseFigures(): { boxes: BoxModel[]; props: Prop[] } {
    const eye = this.camera.position, boxes: BoxModel[] = [], props: Prop[] = [];
    for (const entity of this.#sources.session.entities.shown) {
      const head = { x: entity.x, y: entity.y + 1.5, z: entity.z }, figure = this.#figures.get(entity.id);
      if (!figure || !this.#isSeen(head, 1.6) || distanceSquared(head, eye) <= 0.4) continue;
      const light = this.#lightAt(head), { model, hand } = figure.pose(entity, eye, light), { held } = entity;
      const shape = this.#shapeOf(held);
      boxes.push(model);
      if (held.state || held.template) {
        props.push({ shape, matrix: fitted(hand, shape, held.state ? 0.28 : 0.45), light });
      }
    }
    return { boxes, props };
  }

  #placeOf(object: PlacedObject): m4.Mat4 {
    return m4.rotateY(relativeTo(this.camera.position, object), object.yaw);
  }

  #objects(): Prop[] {
    const { terrain, catalogue } = this.#sources.session;
    return terrain.objects.all.flatMap((object) => {
      const shape = catalogue.modelOf(object), extent = extentOf(shape);
      if (distanceSquared(object, this.camera.position) > (extent * SEEN_SIZES) ** 2 || !this.#isSeen(object, extent)) {
        return [];
      }
      return [{ shape, matrix: this.#placeOf(object), light: this.#lightAt({ ...object, y: object.y + 0.2 }) }];
    });
  }

  #outline(): BoxModel[] {
    const { target, catalogue } = this.#sources.session;
    if (!target || !this.showsHands) return [];
    const beside = target.block?.adjacent ?? target.point;
    const isDark = this.#daylightOn(beside) < 0.15 && (this.#lightAt(beside) & 0x888) === 0;
    if (target.block) {
      const base = m4.translate(relativeTo(this.camera.position, target.block.block), [0.5, 0, 0.5]);
      return [outlineModel(base, [1, 1, 1], target.distance, isDark)];
    }
    const { size, scale } = catalogue.modelOf(target.object),
      box = [size.x, size.y, size.z].map((side) => side * scale);
    return [outlineModel(this.#placeOf(target.object), box, target.distance / 3, isDark)];
  }

  #murk(): Murk {
    const { session: { terrain: { grid }, catalogue: { blocks } }, terrain: { art } } = this.#sources,
      eye = this.camera.position;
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
