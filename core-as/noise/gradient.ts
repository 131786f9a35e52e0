// Fractal gradient noise over a regular lattice of samples, four at a time along x. Lattice cells are found in f64, so
// the noise is as smooth at the world limit as at the origin.

const PRIME_X: i32 = 0x1f1f1f1f;
const PRIME_Y: i32 = 0x5bd1e995;
const PRIME_Z: i32 = 0x6c8e9cf5;

/** The dot product of the offset with a gradient made of three bytes of the corner's hash, times 2^31. */
function corner(key: v128, x: v128, y: v128, z: v128): v128 {
  let hash = i32x4.mul(v128.xor(key, i32x4.shr_u(key, 15)), i32x4.splat(0x2c1b3c6d));
  hash = i32x4.mul(v128.xor(hash, i32x4.shr_u(hash, 13)), i32x4.splat(0x297a2d39));
  const alongX = f32x4.mul(f32x4.convert_i32x4_s(hash), x);
  const alongZ = f32x4.mul(f32x4.convert_i32x4_s(i32x4.shl(hash, 8)), z);
  return f32x4.add(f32x4.add(alongX, alongZ), f32x4.mul(f32x4.convert_i32x4_s(i32x4.shl(hash, 16)), y));
}

function fade(t: v128): v128 {
  const inner = f32x4.add(f32x4.mul(t, f32x4.sub(f32x4.mul(t, f32x4.splat(6)), f32x4.splat(15))), f32x4.splat(10));
  return f32x4.mul(f32x4.mul(f32x4.mul(t, t), t), inner);
}

function mix(a: v128, b: v128, t: v128): v128 {
  return f32x4.add(a, f32x4.mul(f32x4.sub(b, a), t));
}

/** The four corners of one level of a lattice cell, blended. */
function level(key: v128, x: v128, y: v128, z: v128): v128 {
  const one = f32x4.splat(1), east = i32x4.splat(PRIME_X), south = i32x4.add(key, i32x4.splat(PRIME_Z));
  const x1 = f32x4.sub(x, one), z1 = f32x4.sub(z, one), blend = fade(x);
  const near = mix(corner(key, x, y, z), corner(i32x4.add(key, east), x1, y, z), blend);
  const far = mix(corner(south, x, y, z1), corner(i32x4.add(south, east), x1, y, z1), blend);
  return mix(near, far, fade(z));
}

function latticeKey(position: f64, prime: i32): i32 {
  return <i32> <i64> floor(position) * prime;
}

/** Adds one octave to a row of samples that starts at (x, y, z), in lattice units. */
function addRow(out: usize, count: i32, x: f64, y: f64, z: f64, step: f64, seed: i32, weight: f32, isFlat: bool): void {
  const rowKey = seed + latticeKey(y, PRIME_Y) + latticeKey(z, PRIME_Z);
  const fy = f32x4.splat(<f32> (y - floor(y))), fz = f32x4.splat(<f32> (z - floor(z)));
  for (let i = 0; i < count; i += 4) {
    const start = x + step * i;
    const along = f32x4.add(
      f32x4.splat(<f32> (start - floor(start))),
      f32x4.mul(f32x4(0, 1, 2, 3), f32x4.splat(<f32> step)),
    );
    const cells = f32x4.floor(along), fx = f32x4.sub(along, cells);
    const key = i32x4.add(
      i32x4.splat(rowKey + latticeKey(start, PRIME_X)),
      i32x4.mul(i32x4.trunc_sat_f32x4_s(cells), i32x4.splat(PRIME_X)),
    );
    let value = level(key, fx, fy, fz);
    if (!isFlat) {
      value = mix(value, level(i32x4.add(key, i32x4.splat(PRIME_Y)), fx, f32x4.sub(fy, f32x4.splat(1)), fz), fade(fy));
    }
    // Lanes past the end of the row add nothing to the row after it.
    const inRow = i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(count - i));
    const at = out + (i << 2);
    v128.store(at, f32x4.add(v128.load(at), v128.and(f32x4.mul(value, f32x4.splat(weight)), inRow)));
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
  const isFlat = scaleY == 0;
  // The factor spreads the values over about -1 to 1.
  let weight = <f32> (1.9 / 2147483648.0 / sqrt(4.0 / 3 * (1 - 1 / <f64> (<u64> 1 << 2 * octaves))));
  for (let octave = 0; octave < octaves; octave++) {
    // Each octave has its own lattice, so that their zeros do not line up.
    const frequency = <f64> (1 << octave), key = (seed + octave * 0x3c6ef372) * 0x45d9f3b;
    const offset = <f64> ((key >>> 8) & 255) / 256 + 0.13;
    for (let row = 0; row < size * layers; row++) {
      const rowY = isFlat ? 0 : (y + step * (row / size)) * frequency / scaleY + offset;
      const rowZ = (z + step * (row % size)) * frequency / scale + offset;
      const rowX = x * frequency / scale + offset;
      addRow(out + row * size * 4, size, rowX, rowY, rowZ, step * frequency / scale, key, weight, isFlat);
    }
    weight *= 0.5;
  }
}
