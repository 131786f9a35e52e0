import { m4, type ProgramInfo, setUniforms } from "twgl.js";
import { GEOMETRY_UNIFORMS } from "../../common/shading/engine_inputs.ts";
import { SHEET_STRIPS } from "../../common/ui/sheet.ts";
import { UniformBuffer } from "../gpu/uniform_buffer.ts";
import { GEOMETRIES, type Geometry } from "../materials/geometries.ts";
import type { Material } from "../materials/material.ts";
import type { Draw, Painter } from "../materials/painter.ts";
import type { BoxModel } from "./boxes.ts";
import type { QuadDrawer } from "./quad_drawer.ts";
import { type Billboard, matrixAt, type Presence, type Prop, type SheetProp } from "./scene.ts";
import type { ShapeShelf } from "./shape_shelf.ts";

/** A figure's boxes lie within this many blocks of its first. */
const FIGURE_RADIUS = 2.5;
const IDENTITY = m4.identity();

/** One call's worth of anything that is not terrain, ready for every view of a frame. */
export interface Piece extends Pick<Presence, "isChosen" | "isUnseen"> {
  material: Material;
  geometry: Geometry;
  draw: Draw;
  blocks: UniformBuffer[];
  /** It lies within the radius of where this leads the origin to. */
  matrix: m4.Mat4;
  radius: number;
  /** It is only in the main view. */
  isMarker?: boolean;
  /** It needs `g_SceneDepth`, even if it is a marker. */
  readsScene?: boolean;
  run(program: ProgramInfo): void;
}

/** Sky, red, green and blue from 0 to 1, as shaders take them. */
export function levelsOf(light: number): number[] {
  return [(light >> 12 & 15) / 15, (light >> 8 & 15) / 15, (light >> 4 & 15) / 15, (light & 15) / 15];
}

/** Those of some pieces that are in view, and belong to the painter's phase. */
export function drawPieces(painter: Painter, pieces: readonly Piece[]): void {
  const { camera } = painter.view, { eye } = painter;
  for (let i = 0; i < pieces.length; i++) {
    const { material, geometry, draw, blocks, matrix, radius, run } = pieces[i];
    if (
      radius < Infinity &&
      camera.locate(matrix[12] - eye[0], matrix[13] - eye[1], matrix[14] - eye[2], radius) === "outside"
    ) {
      continue;
    }
    const program = painter.use(material, geometry, draw);
    if (!program) continue;
    for (let j = 0; j < blocks.length; j++) blocks[j].bind(painter.gpu);
    run(program);
  }
}

function rewind(pool: { blocks: UniformBuffer[]; used: number }): void {
  while (pool.blocks.length > pool.used) pool.blocks.pop()!.delete();
  pool.used = 0;
}

/** Makes each frame's pieces. Their blocks are handed out in the same order each time, so what stands still is not uploaded. */
export class PieceMaker {
  readonly #painter: Painter;
  readonly #drawer: QuadDrawer;
  readonly #shapes: ShapeShelf;
  readonly #pools = new Map<Geometry | undefined, { blocks: UniformBuffer[]; used: number }>();

  constructor(painter: Painter, drawer: QuadDrawer, shapes: ShapeShelf) {
    this.#painter = painter;
    this.#drawer = drawer;
    this.#shapes = shapes;
  }

  startFrame(): void {
    this.#pools.forEach(rewind);
  }

  /** Adds them to the pieces, which it returns. */
  ofProp(prop: Prop, pieces: Piece[]): Piece[] {
    const { shape, matrix, isChosen, isUnseen } = prop, { parts, radius } = this.#shapes.get(shape);
    const isLit = typeof shape === "object" && "meshes" in shape,
      scale = typeof shape === "number" || isLit ? 1 : shape.scale;
    const reach = radius * scale * Math.hypot(matrix[0], matrix[1], matrix[2]);
    for (let i = 0; i < parts.length; i++) {
      const { geometry, draw, shading, local, run } = parts[i];
      const block = this.geometryBlock(prop, matrix, [local[0], local[1], local[2], local[3] * scale], isLit);
      const material = this.#painter.wardrobe.materialFor(prop.shading || shading);
      pieces.push({ material, geometry, draw, blocks: [block], matrix, radius: reach, isChosen, isUnseen, run });
    }
    return pieces;
  }

  ofBoxes(model: BoxModel): Piece {
    const { boxes, isMarker, isChosen, isUnseen, shading = "" } = model,
      { wardrobe } = this.#painter,
      geometry = GEOMETRIES.boxes;
    return {
      material: isMarker ? wardrobe.unlit : wardrobe.materialFor(shading),
      geometry,
      draw: "opaque",
      blocks: [this.geometryBlock(model), this.blockFor(geometry).setFields({ g_Boxes: boxes })],
      matrix: boxes[0]?.matrix ?? IDENTITY,
      radius: isMarker ? Infinity : FIGURE_RADIUS,
      isMarker,
      isChosen,
      isUnseen,
      run: () => this.#drawer.draw(0, boxes.length * 6),
    };
  }

  ofBillboard({ image, scale, point }: Billboard, eye: Billboard["point"]): Piece {
    const texture = image.textureIn(this.#painter.gpu.gl),
      matrix = matrixAt(point, eye),
      size = [image.width * scale, image.height * scale];
    const blocks = [this.geometryBlock({ light: 0 }, matrix, [...size, 0, 0])];
    const run = (program: ProgramInfo): void => {
      setUniforms(program, { u_image: texture });
      this.#drawer.draw(0, 1);
    };
    return {
      material: this.#painter.wardrobe.unlit,
      geometry: GEOMETRIES.billboard,
      draw: "translucent",
      blocks,
      matrix,
      radius: Math.hypot(...size),
      isMarker: true,
      run,
    };
  }

  ofSheet(prop: SheetProp): Piece {
    const { sheet: { width, height, bend, hinge }, matrix, image, isBack } = prop, { gpu, wardrobe } = this.#painter;
    const texture = image.textureIn(gpu.gl), strips = bend ? SHEET_STRIPS : 1;
    return {
      material: prop.glows ? wardrobe.unlit : wardrobe.plain,
      geometry: GEOMETRIES.sheet,
      draw: prop.isSolid ? "cutout" : "translucent",
      blocks: [this.geometryBlock(prop, matrix, [isBack ? -width : width, height, bend, hinge])],
      matrix,
      radius: Math.hypot(width, height) * Math.hypot(matrix[0], matrix[1], matrix[2]),
      isMarker: true,
      run: (program) => (setUniforms(program, { u_image: texture }), this.#drawer.draw(0, strips)),
    };
  }

  geometryBlock(
    presence: Presence,
    matrix: m4.Mat4 = IDENTITY,
    local?: number[],
    isLit: boolean = false,
  ): UniformBuffer {
    const block = this.blockFor();
    block.setField("g_Model", matrix);
    if (local) block.setField("g_Local", local);
    block.setField("g_Light", levelsOf(presence.light));
    block.setField("g_Warmth", presence.isWarm ? 1 : 0);
    block.setField("g_IsLitWithin", isLit);
    return block;
  }

  /** The block for a geometry's instances, or without one, a geometry block. It is good for this frame. */
  blockFor(geometry?: Geometry): UniformBuffer {
    const pool = this.#pools.get(geometry) ?? { blocks: [], used: 0 };
    this.#pools.set(geometry, pool);
    return pool.blocks[pool.used++] ??= geometry?.createInstances?.() ??
      new UniformBuffer("Geometry", GEOMETRY_UNIFORMS);
  }
}
