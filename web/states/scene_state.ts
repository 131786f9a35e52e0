import { m4 } from "twgl.js";
import { AppState } from "../../common/app/app_state.ts";
import type { Session } from "../../common/client/session.ts";
import { Stance } from "../../common/core/body.ts";
import type { Look } from "../../common/net/protocol.ts";
import { meanColor } from "../../common/assets/image.ts";
import { FLOW_LEVELS } from "../../common/voxel/blocks.ts";
import { eyeHeightOf, refusalOf } from "../../common/voxel/building.ts";
import { CHUNK_SIZE, distanceSquared, type Vec3 } from "../../common/voxel/coordinates.ts";
import { contains, minus } from "../../common/voxel/hull.ts";
import { armsAmong, boundsOf, partsWith } from "../../common/voxel/surface.ts";
import { type BoxModel, outlineModel, relativeTo } from "../render/boxes.ts";
import { Camera } from "../render/camera.ts";
import type { Captions } from "../render/captions.ts";
import { daylightAt } from "../render/daylight.ts";
import { Figure } from "../render/figure.ts";
import type { Graphics } from "../render/graphics.ts";
import { fitted, ownHand } from "../render/hand.ts";
import { blockShape, type Prop, type Shape } from "../render/model_pass.ts";
import { toLinear } from "../render/images.ts";
import type { Ghost, Murk } from "../render/renderer.ts";
import type { BuildingState } from "./building_state.ts";
import type { PlacingState } from "./placing_state.ts";
import { matrixOf, objectsInView } from "./props.ts";
import type { ShapeState } from "./shape_state.ts";
import type { TerrainState } from "./terrain_state.ts";

/** As in `terrain.vert.glsl`. */
const LIQUID_DROP = 0.125;
/** Sky and lamps, so that a preview can be judged in the dark. */
const GHOST_LIGHT = 0xfccc;
const FILE_OPACITY = 0.72, BLOCK_OPACITY = 0.45;
const WHOLE_CELL = { low: { x: 0, y: 0, z: 0 }, high: { x: 1, y: 1, z: 1 } };
/** With no light on them, boxes show about a fiftieth of their colour. */
const UNLIT_GAIN = 45;
const GLOOM = [0.003, 0.004, 0.007];

interface Sources {
  session: Session;
  terrain: TerrainState;
  building: BuildingState;
  shapes: ShapeState;
  placing: PlacingState;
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
    const { session, building, shapes } = this.#sources,
      { camera } = this,
      item = this.showsHands && !this.#sources.placing.ghost ? session.hands.held : undefined;
    const shape = item && this.#shapeOf({ ...item, state: shapes.held?.state ?? item.state }),
      isPlant = session.catalogue.blocks.byState(item?.state ?? 0)?.draw === "plant";
    const figures = this.#poseFigures(), { props, billboards } = objectsInView(session, camera, this.#sources.captions);
    this.#graphics.draw({
      camera,
      time: session.time,
      seconds: this.#seconds,
      // The player may stand anywhere in the view's middle chunk.
      viewDistance: ((session.terrain.view?.radius ?? 2) - 0.4) * CHUNK_SIZE,
      murk: this.#murk(),
      boxes: [...figures.boxes, ...this.showsHands ? [...this.#outline(), ...this.#frames()] : []],
      props: [...figures.props, ...props],
      billboards,
      ghost: this.#sources.placing.ghost ? this.#fileGhost() : this.#blockGhost(),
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
    return look.state ? blockShape(look.state) : this.#sources.session.catalogue.modelOf(look);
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

  #armsAt({ x, y, z }: Vec3): number {
    const { terrain: { grid }, catalogue: { blocks } } = this.#sources.session;
    return armsAmong((step) => blocks.byState(grid.get(x + step.x, y, z + step.z)));
  }

  /** The block that a click would place, unless it is a plain cube or would be refused. */
  #blockGhost(): Ghost | undefined {
    const { session, shapes } = this.#sources, hit = this.showsHands && shapes.held?.form && session.target?.block;
    const plan = hit && shapes.planFor(hit);
    if (!plan) return undefined;
    const { cell, block } = plan, { player: { body }, terrain: { grid }, catalogue: { blocks } } = session;
    const edit = { builder: body, block: cell, after: block.state };
    if (refusalOf(edit, blocks, ({ x, y, z }) => grid.get(x, y, z), [body])) return undefined;
    return {
      shape: blockShape(block.state, this.#armsAt(cell)),
      matrix: m4.translate(relativeTo(this.camera.position, cell), [0.5, 0, 0.5]),
      light: GHOST_LIGHT,
      opacity: BLOCK_OPACITY,
    };
  }

  #fileGhost(): Ghost | undefined {
    const { ghost, shape } = this.#sources.placing;
    if (!ghost || !shape) return undefined;
    const flip = ghost.as === "blocks" && ghost.isMirrored ? -1 : 1;
    return {
      shape,
      matrix: m4.scale(matrixOf(ghost.placement, this.camera.position), [flip, 1, 1]),
      light: GHOST_LIGHT,
      opacity: FILE_OPACITY,
    };
  }

  /** The boxes that mods show, and the one around a preview. */
  #frames(): BoxModel[] {
    const { session: { hands }, placing: { ghost } } = this.#sources, eye = this.camera.position;
    const frames = hands.outlines.map(({ low, high, color }) => {
      return { low, size: { x: high.x - low.x + 1, y: high.y - low.y + 1, z: high.z - low.z + 1 }, color };
    });
    if (ghost?.as === "blocks") frames.push({ ...ghost.box, color: 0xffffff });
    return frames.map(({ low, size, color }) => {
      const base = { x: low.x + size.x / 2, y: low.y, z: low.z + size.z / 2 };
      const shade = toLinear([color >> 16, color >> 8 & 255, color & 255]).map((value) => value * UNLIT_GAIN);
      return outlineModel(
        relativeTo(eye, base),
        [size.x, size.y, size.z],
        Math.sqrt(distanceSquared(base, eye)) + 4,
        shade,
      );
    });
  }

  #outline(): BoxModel[] {
    const { target, catalogue } = this.#sources.session, eye = this.camera.position;
    if (!target || this.#sources.placing.ghost) return [];
    const beside = target.block?.adjacent ?? target.point;
    const isDark = this.#daylightOn(beside) < 0.15 && (this.#lightAt(beside) & 0x888) === 0;
    const color = isDark ? [20, 18, 13] : [0.6, 0.6, 0.5];
    if (target.block) {
      const { block: cell, state } = target.block, form = catalogue.blocks.byState(state)?.form;
      const { low, high } = form ? boundsOf(form, this.#armsAt(cell)) : WHOLE_CELL;
      const base = m4.translate(relativeTo(eye, cell), [(low.x + high.x) / 2, low.y, (low.z + high.z) / 2]);
      return [outlineModel(base, [high.x - low.x, high.y - low.y, high.z - low.z], target.distance, color)];
    }
    const { size, scale } = catalogue.modelOf(target.object);
    const box = [size.x, size.y, size.z].map((side) => side * scale * target.object.scale);
    return [outlineModel(matrixOf({ ...target.object, scale: 1 }, eye), box, target.distance / 3, color)];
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
    const brightness = around.light.some(Boolean) ? 1 : 0.04 + this.#daylightOn(eye) * 0.75;
    return { color: toLinear(meanColor(image)).map((value) => value * brightness), amount: 1, density: 0.075 };
  }
}
