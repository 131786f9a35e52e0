import { m4 } from "twgl.js";
import { type Mesher, Pass, PASS_GROUPS } from "../../common/core/mesher.ts";
import { ALL_OPEN, type Passages, type TerrainMesh } from "../../common/core/passages.ts";
import { GEOMETRY_UNIFORMS } from "../../common/shading/engine_inputs.ts";
import type { Vec3 } from "../../common/voxel/coordinates.ts";
import type { Camera } from "../gpu/camera.ts";
import type { Gpu } from "../gpu/gpu.ts";
import { UniformBuffer } from "../gpu/uniform_buffer.ts";
import { GEOMETRIES, type Geometry } from "../materials/geometries.ts";
import type { Material } from "../materials/material.ts";
import type { Draw, Painter } from "../materials/painter.ts";
import type { Program } from "../materials/programs.ts";
import { PartChooser } from "./part_chooser.ts";
import type { QuadDrawer } from "./quad_drawer.ts";
import { QuadList } from "./quad_list.ts";
import { QuadPool } from "./quad_pool.ts";
import { Sight } from "./sight.ts";
import { splitByShading } from "./split_mesh.ts";
import { TerrainPart } from "./terrain_part.ts";

/** Beyond this, plants are less than a few pixels. */
const PLANT_DISTANCE = 96;
/** Plants cast shadows only in a map that is no wider. */
const PLANT_SHADOW_WIDTH = 48;

interface Meshed extends Vec3 {
  parts: TerrainPart[];
}

/** A small integer, which a map finds without allocating. Chunks that share one are too far apart to be in one view. */
function slotOf(x: number, y: number, z: number): number {
  return x & 1023 | (y & 1023) << 10 | (z & 1023) << 20;
}

/** Holds the chunk meshes on the GPU, and draws those in view: with one call for each material and way of drawing. */
export class TerrainPass {
  /** The blocks that have a material, by state. Set it before their meshes are shown. */
  shadings: ReadonlyMap<number, string> = new Map();
  /** Hears when a chunk is first meshed, even to nothing, and when it is forgotten. */
  onMeshed = (_chunk: Vec3, _isMeshed: boolean): void => {};
  readonly #gpu: Gpu;
  readonly #mesher: Mesher;
  readonly #pool: QuadPool;
  readonly #list: QuadList;
  readonly #chunks = new Map<number, Meshed>();
  /** Of the chunks that are not all air. */
  readonly #passages = new Map<number, Passages>();
  /** How many parts there are of each shading. */
  readonly #worn: { shading: string; parts: number }[] = [];
  readonly #chooser = new PartChooser();
  readonly #sight = new Sight((x, y, z) => this.#passages.get(slotOf(x, y, z)) ?? ALL_OPEN);
  readonly #block = new UniformBuffer("Geometry", GEOMETRY_UNIFORMS).setFields({ g_Model: m4.identity() });
  /** What the ranges in the list are to be drawn with. */
  readonly #batch: { material?: Material; geometry?: Geometry; draw?: Draw; program?: Program } = {};
  /** The area at each level, while the mirror's is sought. */
  readonly #levels: number[] = [];
  readonly #weights: number[] = [];

  constructor(gpu: Gpu, drawer: QuadDrawer, mesher: Mesher) {
    this.#gpu = gpu;
    this.#mesher = mesher;
    this.#pool = new QuadPool(gpu, drawer);
    this.#list = new QuadList(this.#pool);
  }

  /** Whether any of the chunks that were last chosen may blend. */
  get hasBlended(): boolean {
    const { chosen, count } = this.#chooser;
    for (let i = 0; i < count; i++) if (chosen[i]!.hasTranslucent || chosen[i]!.shading) return true;
    return false;
  }

  /** What the quads take on the GPU. */
  get bytes(): number {
    return this.#pool.bytes;
  }

  /** Without a mesh, it is all air. */
  show(chunk: Vec3, whole?: TerrainMesh): void {
    const { x, y, z } = chunk, slot = slotOf(x, y, z);
    const old = this.#chunks.get(slot), isNew = !this.#find(x, y, z);
    if (old && isNew) this.forget(old);
    if (isNew) this.onMeshed(chunk, true);
    this.#clear(slot);
    const parts = (whole?.quads.length ? splitByShading(whole, this.shadings) : []).map(([shading, mesh]) => {
      const part = new TerrainPart(this.#pool, chunk, shading, mesh);
      this.#chooser.add(part);
      this.#countWearer(shading, 1);
      return part;
    });
    this.#chunks.set(slot, { x, y, z, parts });
    if (whole) this.#passages.set(slot, whole.passages);
  }

  forget(chunk: Vec3): void {
    const { x, y, z } = chunk;
    if (!this.#find(x, y, z)) return;
    this.#clear(slotOf(x, y, z));
    this.#chunks.delete(slotOf(x, y, z));
    this.onMeshed(chunk, false);
  }

  /** Chooses and orders the chunks for a view. With `skipsHidden`, not those that the land hides from a lens. */
  cull(camera: Camera, viewDistance: number, skipsHidden: boolean = false): void {
    const sight = skipsHidden && !camera.parallelHeight && !camera.clipPlane ? this.#sight : undefined;
    sight?.look(camera, Math.min(viewDistance, this.#chooser.reachFrom(camera.position)));
    this.#chooser.choose(camera, viewDistance, sight);
  }

  /** Puts what blends in the chosen chunks in order for an eye. That is slow, so other views make do with it. */
  sort(eye: Vec3): void {
    const { chosen, count } = this.#chooser;
    const x = Math.floor(eye.x) | 0, y = Math.floor(eye.y) | 0, z = Math.floor(eye.z) | 0;
    for (let i = 0; i < count; i++) chosen[i]!.sortFor(this.#mesher, x, y, z);
  }

  /** The height of the liquid below the eye that fills most of the view, among the chosen chunks. */
  mirrorLevel(eye: Vec3): number | undefined {
    const { chosen, count } = this.#chooser, levels = this.#levels, weights = this.#weights;
    let found = 0, best = 0;
    for (let i = 0; i < count; i++) {
      const { lakes, distance } = chosen[i]!;
      for (let j = 0; j < lakes.length; j++) {
        const { level, area } = lakes[j];
        if (level >= eye.y) continue;
        let at = 0;
        while (at < found && levels[at] !== level) at++;
        if (at === found) levels[at] = level, weights[found++] = 0;
        weights[at] += area / ((distance + 16) * (distance + 16));
        if (weights[at] > weights[best]) best = at;
      }
    }
    return found > 0 ? levels[best] : undefined;
  }

  /** What is solid, or what blends, as the painter's phase says. Only a material moves a quad from its usual one. */
  draw(painter: Painter): void {
    if (painter.isBlending) this.#drawBlended(painter);
    else {
      this.#drawSolid(painter, "opaque");
      this.#drawSolid(painter, "cutout");
      this.#drawSolid(painter, "translucent");
    }
    this.#flush();
    this.#batch.material = undefined;
  }

  #find(x: number, y: number, z: number): Meshed | undefined {
    const meshed = this.#chunks.get(slotOf(x, y, z));
    return meshed?.x === x && meshed.y === y && meshed.z === z ? meshed : undefined;
  }

  #clear(slot: number): void {
    this.#passages.delete(slot);
    for (const part of this.#chunks.get(slot)?.parts ?? []) {
      this.#chooser.remove(part);
      this.#countWearer(part.shading, -1);
      part.delete();
    }
  }

  #countWearer(shading: string, change: number): void {
    const worn = this.#worn, index = worn.findIndex((entry) => entry.shading === shading);
    if (index < 0) worn.push({ shading, parts: change });
    else if ((worn[index].parts += change) === 0) worn.splice(index, 1);
  }

  /** The depth buffer sorts these out, so they go by program, and within that nearest first. */
  #drawSolid(painter: Painter, draw: Draw): void {
    const { chosen, count } = this.#chooser;
    for (let worn = 0; worn < this.#worn.length; worn++) {
      const { shading } = this.#worn[worn];
      if (!painter.takes(painter.wardrobe.materialFor(shading), draw)) continue;
      for (let shapes = 0; shapes < 2; shapes++) {
        for (let i = 0; i < count; i++) {
          const part = chosen[i]!, hasShapes = draw === "translucent" ? part.hasTranslucentShapes : part.hasSolidShapes;
          if (part.shading === shading && hasShapes === shapes > 0) this.#add(painter, part, draw, hasShapes);
        }
      }
    }
  }

  /** These must go farthest first. So if any needs the program for shapes, all take it, and still make one call. */
  #drawBlended(painter: Painter): void {
    const { chosen, count } = this.#chooser;
    let hasShapes = false;
    for (let i = 0; i < count; i++) hasShapes ||= chosen[i]!.hasTranslucentShapes;
    for (let i = count - 1; i >= 0; i--) {
      const part = chosen[i]!;
      if (part.shading) {
        this.#add(painter, part, "opaque", part.hasSolidShapes);
        this.#add(painter, part, "cutout", part.hasSolidShapes);
      }
      this.#add(painter, part, "translucent", hasShapes);
    }
  }

  #add(painter: Painter, part: TerrainPart, draw: Draw, hasShapes: boolean): void {
    const { handle, starts, facings } = part, list = this.#list, { camera, technique } = painter.view;
    const pass = draw === "opaque" ? Pass.opaque : draw === "cutout" ? Pass.cutout : Pass.translucent;
    const first = starts[pass], end = starts[pass + PASS_GROUPS];
    const hasPlants = draw === "cutout" && starts[Pass.plant] < starts[Pass.end] && part.distance <= PLANT_DISTANCE &&
      (technique !== "shadow" || camera.parallelHeight! <= PLANT_SHADOW_WIDTH);
    if ((first === end && !hasPlants) || !this.#startBatch(painter, part, draw, hasShapes)) return;
    if (draw === "translucent") return list.push(handle, first, end);
    for (let group = 0; group < PASS_GROUPS; group++) {
      if (group === 6 || facings >> group & 1) list.push(handle, starts[pass + group], starts[pass + group + 1]);
    }
    if (hasPlants) list.push(handle, starts[Pass.plant], starts[Pass.end]);
  }

  /** Draws the list first, unless the part can join it. Returns false if the part is not drawn in this phase. */
  #startBatch(painter: Painter, part: TerrainPart, draw: Draw, hasShapes: boolean): boolean {
    const batch = this.#batch, material = painter.wardrobe.materialFor(part.shading);
    const geometry = hasShapes ? GEOMETRIES.terrain : GEOMETRIES.plainTerrain;
    if (material !== batch.material || geometry !== batch.geometry || draw !== batch.draw || batch.program?.readsCell) {
      if (!painter.takes(material, draw)) return false;
      this.#flush();
      batch.material = material, batch.geometry = geometry, batch.draw = draw;
      batch.program = painter.use(material, geometry, draw);
      (batch.program?.readsCell ? part.block : this.#block).bind(this.#gpu);
    }
    return batch.program !== undefined;
  }

  #flush(): void {
    if (this.#batch.program) this.#list.draw(this.#batch.program);
    this.#list.clear();
  }
}
