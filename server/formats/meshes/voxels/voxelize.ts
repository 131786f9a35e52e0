import { type Image, MAX_IMAGE_PIXELS } from "../../../../common/assets/image.ts";
import { boundsOf, type Mesh, type MeshPart } from "../../../../common/assets/mesh.ts";
import { FormatError } from "../../../../common/binary/format_error.ts";
import { paintKind } from "../../../../common/voxel/kinds.ts";
import { Voxels } from "../../../../common/voxel/voxels.ts";
import { decodeImage } from "../../images/mod.ts";
import { FINISH_SHIFT, FINISHES, NEARNESS_SHIFT, Painter } from "./painter.ts";
import { MARGIN, TriangleCells } from "./triangle_cells.ts";

export const MAX_VOXELIZED_SIDE = 256;
const MAX_COLORS = 4096;
/** Levels for each channel, tried in turn. The last always fits, with all three finishes. */
const LEVELS = [256, 128, 64, 48, 32, 24, 16, 11];
/** How many cells all triangles together may visit. */
const MAX_VISITS = 24_000_000;
/** Textures beyond this count as white. */
const MAX_DECODED_PIXELS = 12 * MAX_IMAGE_PIXELS;

const PAINT_MASK = (1 << NEARNESS_SHIFT) - 1;

/** Samples, of cells that are `step` voxels wide. */
interface Grid {
  samples: Int32Array;
  size: number[];
  step: number;
}

/**
 * The cells that a mesh's surface passes through, as paints. Cell (0, 0, 0) starts at its low bound. A heap of large
 * triangles, which would take minutes, is sampled in blocks of several cells.
 */
export function voxelize(mesh: Mesh, longestSide: number): { voxels: Voxels; cellSize: number } {
  if (!Number.isInteger(longestSide) || longestSide < 1 || longestSide > MAX_VOXELIZED_SIDE) {
    throw new FormatError(
      `it cannot be ${longestSide} blocks long: give a whole number from 1 to ${MAX_VOXELIZED_SIDE}`,
    );
  }
  const { min, max } = boundsOf(mesh) ?? { min: [0, 0, 0], max: [0, 0, 0] };
  const extents = max.map((high, axis) => high - min[axis]), cellSize = Math.max(...extents) / longestSide;
  if (!(cellSize > 0 && cellSize < Infinity)) return { voxels: new Voxels(), cellSize: 1 };
  const size = extents.map((extent) => Math.max(1, Math.ceil(extent / cellSize - MARGIN)));
  return { voxels: voxelsOf(sampleMesh(mesh, min, cellSize, size), size), cellSize };
}

function sampleMesh(mesh: Mesh, origin: number[], cellSize: number, fullSize: number[]): Grid {
  const step = stepFor(mesh, origin, cellSize), size = fullSize.map((side) => Math.ceil(side / step));
  const [width, height, depth] = size,
    samples = new Int32Array(width * height * depth),
    cells = new TriangleCells(size);
  let pixels = 0;
  // One image is decoded at a time.
  for (const [file, parts] of Map.groupBy(mesh.parts, ({ material }) => material.texture?.file)) {
    const image = file && pixels < MAX_DECODED_PIXELS ? imageOf(file) : undefined;
    pixels += image ? image.width * image.height : Math.min(1000 * (file?.length ?? 0), MAX_IMAGE_PIXELS / 4);
    for (const part of parts) {
      const painter = new Painter(part, image);
      let first = 0;
      const paint = (x: number, y: number, z: number): void => {
        const at = x + width * (z + depth * y);
        samples[at] = painter.sample(first, cells.corners, x, y, z, samples[at]);
      };
      for (; first < part.indices.length; first += 3) {
        loadCorners(cells.corners, part, first, origin, cellSize * step);
        cells.scan(paint);
      }
    }
  }
  return { samples, size, step };
}

function stepFor({ parts }: Mesh, origin: number[], cellSize: number): number {
  const cells = new TriangleCells([]);
  let area = 0, length = 0, step = 1;
  for (const part of parts) {
    for (let first = 0; first < part.indices.length; first += 3) {
      loadCorners(cells.corners, part, first, origin, cellSize);
      area += cells.area();
      length += cells.length() / 2;
    }
  }
  while (area / step ** 2 + length / step > MAX_VISITS) step++;
  return step;
}

function loadCorners(
  corners: Float64Array,
  { positions, indices }: MeshPart,
  first: number,
  origin: number[],
  unit: number,
): void {
  for (let corner = 0; corner < 3; corner++) {
    for (let axis = 0; axis < 3; axis++) {
      corners[3 * corner + axis] = (positions[3 * indices[first + corner] + axis] - origin[axis]) / unit;
    }
  }
}

function imageOf(file: Uint8Array): Image | undefined {
  try {
    return decodeImage(file);
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
  }
}

function voxelsOf({ samples, size: [width, , depth], step }: Grid, size: number[]): Voxels {
  const levels = LEVELS.find((levels) => fits(samples, levels)) ?? 2;
  const voxels = new Voxels(), indices = new Map<number, number>();
  for (let y = 0; y < size[1]; y++) {
    for (let z = 0; z < size[2]; z++) {
      const row = width * (Math.floor(z / step) + depth * Math.floor(y / step));
      for (let x = 0, recent = 0, index = 0; x < size[0]; x++) {
        const sample = samples[row + Math.floor(x / step)];
        if (sample === 0) continue;
        if (sample !== recent) {
          const paint = rounded(recent = sample, levels);
          index = indices.get(paint) ?? voxels.indexOf(paintKind(paint & 0xffffff, FINISHES[paint >> FINISH_SHIFT]));
          indices.set(paint, index);
        }
        voxels.set(x, y, z, index);
      }
    }
  }
  return voxels;
}

function fits(samples: Int32Array, levels: number): boolean {
  const paints = new Set<number>();
  for (let i = 0; i < samples.length && paints.size <= MAX_COLORS; i++) {
    if (samples[i] !== 0 && samples[i] !== samples[i - 1]) paints.add(rounded(samples[i], levels));
  }
  return paints.size <= MAX_COLORS;
}

/** A sample's finish and colour. Black and white stay as they are. */
function rounded(sample: number, levels: number): number {
  const gap = 255 / (levels - 1);
  let paint = sample & PAINT_MASK & ~0xffffff;
  for (let shift = 0; shift < 24; shift += 8) {
    paint |= Math.round(Math.round((sample >> shift & 255) / gap) * gap) << shift;
  }
  return paint;
}
