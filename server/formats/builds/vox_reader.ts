// Draws every visible instance of a MagicaVoxel scene.
import { FormatError } from "../../../common/binary/format_error.ts";
import { paintKind } from "../../../common/voxel/kinds.ts";
import { Voxels } from "../../../common/voxel/voxels.ts";
import { type Build, MAX_BUILD_CELLS } from "./build.ts";
import { readVoxChunks, type VoxFile, type VoxModel } from "./vox_chunks.ts";

/** Shared nodes let a small file describe an endless scene. */
export const MAX_VOX_VISITS = 2 ** 17;
export const MAX_VOX_DEPTH = 256;

/** For each axis of the result: the axis that it comes from, whether it is negated, and what is then added. */
type Transform = { from: number; sign: number; shift: number }[];

interface Instance {
  model: VoxModel;
  transform: Transform;
}

const IDENTITY: Transform = [0, 1, 2].map((from) => ({ from, sign: 1, shift: 0 }));

/** Bits 0-1 and 2-3 of a rotation are where x and y come from, and bits 4 to 6 negate x, y and z. */
function transformOf(rotation: string = "4", translation: string = "0 0 0"): Transform {
  const bits = Number(rotation), x = bits & 3, y = bits >> 2 & 3, shifts = translation.trim().split(/\s+/).map(Number);
  if (x === y || x === 3 || y === 3 || shifts.length !== 3 || !shifts.every(Number.isFinite)) {
    throw new FormatError("it has a node whose rotation or translation is not valid");
  }
  return [x, y, 3 - x - y].map((from, i) => ({ from, sign: bits >> 4 + i & 1 ? -1 : 1, shift: Math.round(shifts[i]) }));
}

function compose(outer: Transform, inner: Transform): Transform {
  return outer.map(({ from, sign, shift }) => ({
    from: inner[from].from,
    sign: sign * inner[from].sign,
    shift: sign * inner[from].shift + shift,
  }));
}

function instancesOf({ models, nodes, hiddenLayers }: VoxFile): Instance[] {
  // Without a scene graph, further models are frames of an animation.
  if (nodes.size === 0) return models.slice(0, 1).map((model) => ({ model, transform: IDENTITY }));
  const instances: Instance[] = [];
  let visits = 0;
  const visit = (id: number, transform: Transform, depth: number): void => {
    const node = nodes.get(id);
    if (depth > MAX_VOX_DEPTH) throw new FormatError(`its scene has a cycle, or is more than ${MAX_VOX_DEPTH} deep`);
    if (++visits > MAX_VOX_VISITS) throw new FormatError(`its scene unfolds to more than ${MAX_VOX_VISITS} nodes`);
    if (!node) throw new FormatError(`its scene lacks node ${id}`);
    if (node.isHidden) return;
    if (node.kind === "nGRP") node.children.forEach((child) => visit(child, transform, depth + 1));
    else if (node.kind === "nTRN") {
      if (hiddenLayers.has(node.layer)) return;
      visit(node.child, compose(transform, transformOf(node.rotation, node.translation)), depth + 1);
    } else if (node.model !== undefined) {
      if (!models[node.model]) throw new FormatError(`it lacks model ${node.model}`);
      instances.push({ model: models[node.model], transform });
    }
  };
  visit(0, IDENTITY, 0);
  return instances;
}

function draw(
  target: Voxels,
  { model: { size, voxels }, transform }: Instance,
  indexOf: (color: number) => number,
): void {
  // A model turns about its middle, and it is a cell's centre that turns: so a negated axis starts one lower.
  const [x, y, z] = transform.map(({ from, sign, shift }) => ({
    from,
    sign,
    start: shift - sign * (size[from] >> 1) + Math.min(sign, 0),
  }));
  for (let i = 0; i < voxels.length; i += 4) {
    if (voxels[i + 3] === 0) continue;
    const east = x.start + x.sign * voxels[i + x.from], north = y.start + y.sign * voxels[i + y.from];
    target.set(east, z.start + z.sign * voxels[i + z.from], 0 - north, indexOf(voxels[i + 3]));
  }
}

export function readVox(bytes: Uint8Array): Build {
  const file = readVoxChunks(bytes), instances = instancesOf(file);
  if (instances.reduce((sum, { model }) => sum + model.voxels.length / 4, 0) > MAX_BUILD_CELLS) {
    throw new FormatError(`it is too large: its scene has more than ${MAX_BUILD_CELLS} voxels`);
  }
  const voxels = new Voxels(), indices = new Uint16Array(256);
  const indexOf = (color: number): number =>
    indices[color] ||= voxels.indexOf(paintKind(file.palette[color - 1], file.finishes.get(color)));
  // Where instances overlap, the later one wins before version 200, and the earlier one from then on.
  for (const instance of file.version >= 200 ? instances.reverse() : instances) draw(voxels, instance, indexOf);
  return { format: "vox", voxels, clears: false };
}
