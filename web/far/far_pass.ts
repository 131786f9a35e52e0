import { m4 } from "twgl.js";
import type { HeldTile } from "../../common/client/far_tiles.ts";
import type { Core } from "../../common/core/core.ts";
import { meshColumns, type Piece, SURFACE_GROUP } from "../../common/core/far.ts";
import { distanceTo } from "../../common/far/plan.ts";
import { type Columns, decodeTile, FIRST_LEVEL, TILE_SIDE, tileKey, widthOf } from "../../common/far/tile.ts";
import { GEOMETRY_UNIFORMS } from "../../common/shading/engine_inputs.ts";
import type { Vec3 } from "../../common/voxel/coordinates.ts";
import type { Gpu } from "../gpu/gpu.ts";
import { UniformBuffer } from "../gpu/uniform_buffer.ts";
import { GEOMETRIES } from "../materials/geometries.ts";
import type { Painter } from "../materials/painter.ts";
import type { QuadDrawer } from "../render/quad_drawer.ts";
import { QuadList } from "../render/quad_list.ts";
import { QuadPool } from "../render/quad_pool.ts";
import { NearCover } from "./near_cover.ts";

/** The walls of tiles reach this far below the lowest ground of any, for chunks that lie lower than their sketch. */
const FOOTING = 16;
const HALF_SIDE = TILE_SIDE / 2;

/** A meshed piece. Its corner and its width are in blocks. */
interface Part {
  handle: number;
  starts: number[];
  x: number;
  z: number;
  width: number;
  lowest: number;
  highest: number;
  /** Where chunks end, a player may look into one that is cut. So it shows its insides too. */
  isCut: boolean;
}

interface Shown {
  tile: HeldTile;
  parts: Part[];
  /** Kept only for the level that is cut again as chunks come and go. */
  columns?: Columns;
}

/** Holds the meshes of far land on the GPU, and draws those in view. */
export class FarPass {
  readonly cover: NearCover = new NearCover();
  readonly #core: Core;
  readonly #pool: QuadPool;
  readonly #list: QuadList;
  readonly #block = new UniformBuffer("Geometry", GEOMETRY_UNIFORMS).setFields({
    g_Cell: [0, 0, 0],
    g_Model: m4.identity(),
  });
  #tiles: readonly HeldTile[] = [];
  #shown = new Map<string, Shown>();
  /** The nearest first. */
  #parts: Part[] = [];
  #floor = 0;

  constructor(gpu: Gpu, drawer: QuadDrawer, core: Core) {
    this.#core = core;
    this.#pool = new QuadPool(gpu, drawer);
    this.#list = new QuadList(this.#pool);
  }

  /** What it takes on the GPU. */
  get bytes(): number {
    return this.#pool.bytes;
  }

  get quads(): number {
    return this.#parts.reduce((sum, { starts }) => sum + starts.at(-1)!, 0);
  }

  /** Brings the meshes in line with the tiles and the chunks. It binds a texture. */
  prepare(tiles: readonly HeldTile[], eye: Vec3): void {
    const { changed } = this.cover, before = this.#shown;
    if (tiles === this.#tiles && changed.size === 0) return;
    if (tiles !== this.#tiles) {
      const sorted = tiles.toSorted((a, b) => distanceTo(a, eye.x, eye.z) - distanceTo(b, eye.x, eye.z));
      this.#tiles = tiles;
      this.#shown = new Map(sorted.map((tile) => {
        const known = before.get(tileKey(tile));
        if (known?.tile !== tile) changed.add(tileKey(tile));
        return [tileKey(tile), known?.tile === tile ? known : { tile, parts: [] }];
      }));
      for (const [key, old] of before) if (this.#shown.get(key) !== old) this.#release(old);
    }
    for (const key of changed) this.#mesh(this.#shown.get(key));
    changed.clear();
    const parts = [...this.#shown.values()].flatMap(({ parts }) => parts);
    this.#floor = parts.reduce((floor, { lowest }) => Math.min(floor, lowest), 32767) - FOOTING;
    // What the chunks leave of most pieces lies under that floor.
    this.#parts = parts.filter(({ highest, isCut }) => !isCut || highest > this.#floor);
    this.#block.setFields({ g_Cell: [0, this.#floor, 0] });
  }

  /** What is solid, or the surfaces of liquids, as the painter's phase says. */
  draw(painter: Painter): void {
    const { camera, farDistance = 0 } = painter.view, eye = camera.position, list = this.#list;
    if (farDistance === 0) return;
    list.clear();
    for (let i = 0; i < this.#parts.length; i++) {
      const { handle, starts, x, z, width, lowest, highest, isCut } = this.#parts[i];
      const west = x - eye.x, north = z - eye.z, east = west + width, south = north + width;
      const gapX = Math.max(west, -east, 0), gapZ = Math.max(north, -south, 0);
      // Without ground, its covers may lie at any height.
      const bottom = lowest > highest + 1024 ? highest - 1024 : this.#floor,
        half = Math.max(width, highest - bottom) / 2;
      if (gapX * gapX + gapZ * gapZ > farDistance * farDistance) continue;
      if (camera.locate(west + width / 2, highest - half - eye.y, north + width / 2, half) === "outside") continue;
      if (painter.isBlending) list.push(handle, starts[SURFACE_GROUP], starts[SURFACE_GROUP + 1]);
      else {
        if (isCut || west < 0) list.push(handle, starts[0], starts[1]);
        if (isCut || east > 0) list.push(handle, starts[1], starts[2]);
        list.push(handle, starts[2], starts[isCut || highest > eye.y ? 4 : 3]);
        if (isCut || north < 0) list.push(handle, starts[4], starts[5]);
        if (isCut || south > 0) list.push(handle, starts[5], starts[6]);
      }
    }
    const program = list.length > 0 &&
      painter.use(painter.wardrobe.materialFor(""), GEOMETRIES.far, painter.isBlending ? "translucent" : "opaque");
    if (program) this.#block.bind(painter.gpu), list.draw(program);
  }

  #release({ parts }: Shown): void {
    for (const { handle } of parts.splice(0)) this.#pool.remove(handle);
  }

  #mesh(shown: Shown | undefined): void {
    if (!shown) return;
    const { tile } = shown, { level } = tile, columns = shown.columns ?? decodeTile(tile.data), width = widthOf(level);
    if (level === FIRST_LEVEL) shown.columns = columns;
    this.#release(shown);
    for (const piece of this.#piecesOf(tile)) {
      const { quads, ...mesh } = meshColumns(this.#core, columns, level, piece), isCut = !!piece.cut;
      shown.parts.push({
        ...mesh,
        handle: this.#pool.add(quads, [tile.x * width, tile.z * width, 1 << level, Number(isCut)]),
        x: tile.x * width + (piece.first % TILE_SIDE << level),
        z: tile.z * width + (Math.floor(piece.first / TILE_SIDE) << level),
        width: piece.size << level,
        isCut,
      });
    }
  }

  /** Each quarter of a tile of the first level is a column of chunks. */
  #piecesOf({ level, x, z }: HeldTile): Piece[] {
    const quarters = level > FIRST_LEVEL ? [] : [0, 1, 2, 3].map((i) => ({
      first: HALF_SIDE * ((i & 1) + TILE_SIDE * (i >> 1)),
      size: HALF_SIDE,
      cut: this.cover.spanAt(2 * x + (i & 1), 2 * z + (i >> 1)),
    }));
    return quarters.some(({ cut }) => cut) ? quarters : [{ first: 0, size: TILE_SIDE }];
  }
}
