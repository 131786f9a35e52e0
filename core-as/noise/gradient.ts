// Fractal gradient noise over a regular lattice of samples, four at a time along x. Lattice cells are found in f64, so
// the noise is as smooth at the world limit as at the origin.
import { allocate, free } from "../memory/buffers";

const PRIME_X: i32 = 0x1f1f1f1f;
const PRIME_Y: i32 = 0x5bd1e995;
const PRIME_Z: i32 = 0x6c8e9cf5;

/**
 * Samples along z stay in one lattice cell for long, so all else about its eight corners is worked out once. For each
 * corner: the gradient's x times the offset, its y times the offset, and its z. All are times 2^31.
 */
const CORNER_BYTES: usize = 48;
const LEVEL_BYTES: usize = 4 * CORNER_BYTES;
const corners = memory.data(2 * 4 * 48, 16);

/** For each z of an octave: the i32 key of its lattice cell, then as f32 its offset in the cell, and that faded. */
const ROW_BYTES: usize = 12;

/** The gradient is made of three bytes of the corner's hash. */
function prepareCorner(at: usize, key: v128, x: v128, y: v128): void {
  let hash = i32x4.mul(v128.xor(key, i32x4.shr_u(key, 15)), i32x4.splat(0x2c1b3c6d));
  hash = i32x4.mul(v128.xor(hash, i32x4.shr_u(hash, 13)), i32x4.splat(0x297a2d39));
  v128.store(at, f32x4.mul(f32x4.convert_i32x4_s(hash), x));
  v128.store(at, f32x4.mul(f32x4.convert_i32x4_s(i32x4.shl(hash, 16)), y), 16);
  v128.store(at, f32x4.convert_i32x4_s(i32x4.shl(hash, 8)), 32);
}

function prepareLevel(at: usize, key: v128, x: v128, y: v128): void {
  const east = i32x4.splat(PRIME_X), south = i32x4.add(key, i32x4.splat(PRIME_Z)), x1 = f32x4.sub(x, f32x4.splat(1));
  prepareCorner(at, key, x, y);
  prepareCorner(at + CORNER_BYTES, i32x4.add(key, east), x1, y);
  prepareCorner(at + 2 * CORNER_BYTES, south, x, y);
  prepareCorner(at + 3 * CORNER_BYTES, i32x4.add(south, east), x1, y);
}

/** The dot product of the offset with the gradient. */
function corner(at: usize, z: v128): v128 {
  return f32x4.add(f32x4.add(v128.load(at), f32x4.mul(v128.load(at, 32), z)), v128.load(at, 16));
}

function fade(t: v128): v128 {
  const inner = f32x4.add(f32x4.mul(t, f32x4.sub(f32x4.mul(t, f32x4.splat(6)), f32x4.splat(15))), f32x4.splat(10));
  return f32x4.mul(f32x4.mul(f32x4.mul(t, t), t), inner);
}

function mix(a: v128, b: v128, t: v128): v128 {
  return f32x4.add(a, f32x4.mul(f32x4.sub(b, a), t));
}

/** The four corners of one level of a lattice cell, blended. */
function level(at: usize, z: v128, blendX: v128, blendZ: v128): v128 {
  const z1 = f32x4.sub(z, f32x4.splat(1));
  const near = mix(corner(at, z), corner(at + CORNER_BYTES, z), blendX);
  return mix(near, mix(corner(at + 2 * CORNER_BYTES, z1), corner(at + 3 * CORNER_BYTES, z1), blendX), blendZ);
}

function latticeKey(position: f64, prime: i32): i32 {
  return <i32> <i64> floor(position) * prime;
}

/** Adds one octave to a layer of samples that starts at x and y, in lattice units. */
function addLayer(
  out: usize,
  size: i32,
  x: f64,
  y: f64,
  rows: usize,
  step: f64,
  seed: i32,
  weight: f32,
  isFlat: bool,
): void {
  const layerKey = seed + latticeKey(y, PRIME_Y), fy = f32x4.splat(<f32> (y - floor(y))), blendY = fade(fy);
  for (let i = 0; i < size; i += 4) {
    const start = x + step * i;
    const along = f32x4.add(
      f32x4.splat(<f32> (start - floor(start))),
      f32x4.mul(f32x4(0, 1, 2, 3), f32x4.splat(<f32> step)),
    );
    const cells = f32x4.floor(along), fx = f32x4.sub(along, cells), blendX = fade(fx);
    const stripKey = i32x4.add(
      i32x4.splat(layerKey + latticeKey(start, PRIME_X)),
      i32x4.mul(i32x4.trunc_sat_f32x4_s(cells), i32x4.splat(PRIME_X)),
    );
    // Lanes past the end of a row add nothing to the row after it.
    const inRow = i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(size - i)), end = rows + size * ROW_BYTES;
    for (let row = rows, at = out + (i << 2); row < end;) {
      const rowKey = load<i32>(row), key = i32x4.add(stripKey, i32x4.splat(rowKey));
      prepareLevel(corners, key, fx, fy);
      if (!isFlat) {
        prepareLevel(corners + LEVEL_BYTES, i32x4.add(key, i32x4.splat(PRIME_Y)), fx, f32x4.sub(fy, f32x4.splat(1)));
      }
      do {
        const fz = v128.load32_splat(row, 4), blendZ = v128.load32_splat(row, 8);
        let value = level(corners, fz, blendX, blendZ);
        if (!isFlat) value = mix(value, level(corners + LEVEL_BYTES, fz, blendX, blendZ), blendY);
        v128.store(at, f32x4.add(v128.load(at), v128.and(f32x4.mul(value, f32x4.splat(weight)), inRow)));
        row += ROW_BYTES;
        at += size << 2;
      } while (row < end && load<i32>(row) == rowKey);
    }
  }
}

/**
 * Fills `out`, which needs 12 spare bytes, with `size` x `layers` x `size` f32 in chunk order, `step` blocks apart.
 * `scale` and `scaleY` are the size of the largest features. A `scaleY` of 0 gives flat noise, which ignores y.
 */
export function fillNoise(
  out: usize,
  x: f64,
  y: f64,
  z: f64,
  size: i32,
  layers: i32,
  step: f64,
  scale: f64,
  scaleY: f64,
  octaves: i32,
  seed: i32,
): void {
  memory.fill(out, 0, size * size * layers * 4);
  const isFlat = scaleY == 0, rows = allocate(size * ROW_BYTES);
  // The factor spreads the values over about -1 to 1.
  let weight = <f32> (1.9 / 2147483648.0 / sqrt(4.0 / 3 * (1 - 1 / <f64> (<u64> 1 << 2 * octaves))));
  for (let octave = 0; octave < octaves; octave++) {
    // Each octave has its own lattice, so that their zeros do not line up.
    const frequency = <f64> (1 << octave), key = (seed + octave * 0x3c6ef372) * 0x45d9f3b;
    const offset = <f64> ((key >>> 8) & 255) / 256 + 0.13;
    for (let row = 0; row < size; row++) {
      const rowZ = (z + step * row) * frequency / scale + offset, fz = <f32> (rowZ - floor(rowZ));
      const at = rows + row * ROW_BYTES;
      store<i32>(at, latticeKey(rowZ, PRIME_Z));
      store<f32>(at, fz, 4);
      store<f32>(at, f32x4.extract_lane(fade(f32x4.splat(fz)), 0), 8);
    }
    const left = x * frequency / scale + offset, stride = step * frequency / scale;
    for (let layer = 0; layer < layers; layer++) {
      const layerY = isFlat ? 0 : (y + step * layer) * frequency / scaleY + offset;
      addLayer(out + layer * size * size * 4, size, left, layerY, rows, stride, key, weight, isFlat);
    }
    weight *= 0.5;
  }
  free(rows);
}
