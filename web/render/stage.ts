import type { Core } from "../../common/core/core.ts";
import type { Mesher } from "../../common/core/mesher.ts";
import { FarPass } from "../far/far_pass.ts";
import { SKY_TYPE } from "../materials/built_in.ts";
import { Material } from "../materials/material.ts";
import type { Painter, View } from "../materials/painter.ts";
import type { Daylight } from "./daylight.ts";
import { drawPieces, type Piece, PieceMaker } from "./pieces.ts";
import { QuadDrawer } from "./quad_drawer.ts";
import type { Scene } from "./scene.ts";
import { ShapeShelf } from "./shape_shelf.ts";
import { Sprites } from "./sprites.ts";
import { TerrainPass } from "./terrain_pass.ts";

/** The share of the depth buffer that the held item is squeezed into, so that it is in front of all else. */
const HELD_DEPTH = 0.02;
/** For this share of the day on each side of noon, neither the moon's halo nor a star can be seen. */
const MOONLESS = 0.17;
const NO_TILES = [] as const;
const NIGHT_SKY = { HasNight: true };
const NONE: Piece[] = [];

const isSeen = ({ isUnseen }: Piece): boolean => !isUnseen;
const isWorldly = ({ isMarker }: Piece): boolean => !isMarker;

/** What a frame has to draw, for each of its views to draw from. */
export class Stage {
  readonly terrain: TerrainPass;
  readonly far: FarPass;
  readonly shapes: ShapeShelf;
  readonly drawer: QuadDrawer;
  readonly #painter: Painter;
  readonly #maker: PieceMaker;
  readonly #sprites: Sprites;
  readonly #sky = new Material(SKY_TYPE);
  /** What the player sees, and what casts shadows and is mirrored. */
  #seen: Piece[] = [];
  #worldly: Piece[] = [];
  #inSky: Piece[] = [];
  #ghost: Piece[] = [];
  #held: Piece[] = [];
  #opacity = 1;

  constructor(painter: Painter, core: Core, mesher: Mesher) {
    const drawer = this.drawer = new QuadDrawer(painter.gpu);
    this.#painter = painter;
    this.terrain = new TerrainPass(painter.gpu, drawer, mesher);
    this.far = new FarPass(painter.gpu, drawer, core);
    this.terrain.onMeshed = (chunk, isMeshed) => this.far.cover.note(chunk, isMeshed);
    this.shapes = new ShapeShelf(painter.gpu, drawer, core, mesher);
    this.#maker = new PieceMaker(painter, drawer, this.shapes);
    this.#sprites = new Sprites(painter, drawer);
  }

  /** Whether the main view may have anything that blends, once its chunks are chosen. */
  get hasBlended(): boolean {
    return this.terrain.hasBlended || !!this.#painter.view.farDistance ||
      this.#seen.some(({ draw, material, isMarker, readsScene }) =>
        readsScene || (!isMarker && (draw === "translucent" || material.type.state?.blend))
      );
  }

  /** Uploading binds textures, so all of it is done before any program binds its own. */
  prepare(scene: Scene, daylight: Daylight): void {
    const { camera, boxes = [], props = [], billboards = [], sheets = [], ghost, held } = scene, maker = this.#maker;
    // The richer skies are slow to compile, so they keep one program all day.
    this.#sky.set(scene.quality.isRich || Math.abs(scene.time - 0.5) > MOONLESS ? NIGHT_SKY : undefined);
    this.far.prepare(scene.far?.tiles ?? NO_TILES, camera.position);
    this.shapes.startFrame();
    maker.startFrame();
    const pieces: Piece[] = [];
    for (let i = 0; i < props.length; i++) maker.ofProp(props[i], pieces);
    for (let i = 0; i < boxes.length; i++) pieces.push(maker.ofBoxes(boxes[i]));
    for (let i = 0; i < sheets.length; i++) pieces.push(maker.ofSheet(sheets[i]));
    this.#sprites.inWorld(scene, daylight, pieces);
    for (let i = 0; i < billboards.length; i++) pieces.push(maker.ofBillboard(billboards[i], camera.position));
    this.#seen = pieces.length > 0 ? pieces.filter(isSeen) : NONE;
    this.#worldly = pieces.length > 0 ? pieces.filter(isWorldly) : NONE;
    this.#inSky = this.#sprites.inSky(scene, daylight);
    this.#ghost = ghost ? maker.ofProp(ghost, []) : NONE;
    this.#held = held ? maker.ofProp(held, []) : NONE;
    this.#opacity = ghost?.opacity ?? 1;
  }

  /** Clears what is bound, and chooses the chunks. */
  begin(view: View): void {
    const { gl } = this.#painter.gpu;
    this.#painter.begin(view);
    this.terrain.cull(view.camera, view.farDistance || view.distance, view.skipsHidden);
    gl.depthMask(true);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
  }

  /** `isMain` for what the player sees from where they are. */
  draw(phase: "solid" | "blended", isMain: boolean): void {
    const painter = this.#painter;
    painter.setPhase(phase === "blended");
    if (phase === "blended") this.far.draw(painter);
    this.terrain.draw(painter);
    if (phase === "solid") this.far.draw(painter);
    drawPieces(painter, isMain ? this.#seen : this.#worldly);
  }

  drawSky(): void {
    const painter = this.#painter, { gl } = painter.gpu;
    painter.fill(this.#sky);
    if (this.#inSky.length === 0 || painter.view.isProbe) return;
    gl.depthRange(1, 1);
    this.#drawWhole(this.#inSky);
    gl.depthRange(0, 1);
  }

  drawChosen(): void {
    drawPieces(this.#painter, this.#seen.filter(({ isChosen }) => isChosen));
  }

  /** Its depth goes first, so that only its nearest surface blends in. */
  drawGhost(): void {
    const painter = this.#painter, { gl } = painter.gpu;
    if (this.#ghost.length === 0) return;
    gl.enable(gl.POLYGON_OFFSET_FILL);
    gl.polygonOffset(-1, -2);
    gl.blendColor(0, 0, 0, this.#opacity);
    painter.override = () => {
      gl.enable(gl.BLEND);
      gl.blendFunc(gl.CONSTANT_ALPHA, gl.ONE_MINUS_CONSTANT_ALPHA);
      gl.depthMask(true);
    };
    for (const isShown of [false, true]) {
      gl.colorMask(isShown, isShown, isShown, isShown);
      this.#drawWhole(this.#ghost);
    }
    painter.override = undefined;
    gl.disable(gl.POLYGON_OFFSET_FILL);
  }

  drawHeld(): void {
    const { gl } = this.#painter.gpu;
    gl.depthRange(0, HELD_DEPTH);
    this.#drawWhole(this.#held);
    gl.depthRange(0, 1);
  }

  #drawWhole(pieces: Piece[]): void {
    this.#painter.setPhase(false);
    drawPieces(this.#painter, pieces);
    this.#painter.setPhase(true);
    drawPieces(this.#painter, pieces);
  }
}
