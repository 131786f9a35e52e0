/** How much an error in red, green and blue shows. */
const WEIGHTS = [3, 4, 2];
const REFINEMENTS = 2;

/** Red, green, blue, and how much the colour matters. */
type Sample = [number, number, number, number];

interface Cluster {
  samples: Sample[];
  /** The cut that lowers the squared error most: by how much, and the last value of the lower half. */
  gain: number;
  channel: number;
  last: number;
}

function clusterOf(samples: Sample[]): Cluster {
  const best: Cluster = { samples, gain: -1, channel: 0, last: 0 };
  for (let channel = 0; channel < 3; channel++) {
    const sums = new Float64Array(257 * 4);
    let highest = 0;
    for (const sample of samples) {
      const at = sample[channel] * 4 + 4;
      for (let i = 0; i < 3; i++) sums[at + i] += sample[i] * sample[3];
      sums[at + 3] += sample[3];
      highest = Math.max(highest, sample[channel]);
    }
    for (let i = 4; i < sums.length; i++) sums[i] += sums[i - 4];
    for (let last = 0; last < highest; last++) {
      const at = last * 4 + 4, below = sums[at + 3], above = sums[1027] - below;
      if (below === 0) continue;
      let apart = 0;
      for (let i = 0; i < 3; i++) {
        apart += WEIGHTS[i] * (sums[at + i] / below - (sums[1024 + i] - sums[at + i]) / above) ** 2;
      }
      const gain = apart * below * above / (below + above);
      if (gain > best.gain) Object.assign(best, { gain, channel, last });
    }
  }
  return best;
}

function meanOf(samples: Sample[]): number[] {
  const sums = [0, 0, 0, 0];
  for (const sample of samples) for (let i = 0; i < 4; i++) sums[i] += i < 3 ? sample[i] * sample[3] : sample[3];
  return [0, 1, 2].map((i) => Math.round(sums[i] / sums[3]));
}

function distance(a: number[], b: number[]): number {
  const red = a[0] - b[0], green = a[1] - b[1], blue = a[2] - b[2];
  return WEIGHTS[0] * red * red + WEIGHTS[1] * green * green + WEIGHTS[2] * blue * blue;
}

/** Moves each sample to the nearest mean. A mean over twice as far from its own as the sample is cannot be nearer. */
function regroup(groups: Sample[][], means: number[][]): Sample[][] {
  const next = groups.map((): Sample[] => []);
  groups.forEach((samples, own) => {
    const others = means.map((mean, index) => ({ index, apart: distance(mean, means[own]) }));
    others.sort((a, b) => a.apart - b.apart);
    for (const sample of samples) {
      let nearest = own, least = distance(sample, means[own]);
      for (let i = 0, reach = least * 4; i < others.length && others[i].apart < reach; i++) {
        const error = distance(sample, means[others[i].index]);
        if (error < least) [nearest, least] = [others[i].index, error];
      }
      next[nearest].push(sample);
    }
  });
  return next;
}

function pack([red, green, blue]: number[]): number {
  return red << 16 | green << 8 | blue;
}

/**
 * Gives each 0xRRGGBB a replacement, with at most `most` different ones. A colour weighs as the root of its count, so a
 * few cells of an odd colour, such as eyes, outlast the shades of a large wall.
 */
export function reduceColors(counts: Map<number, number>, most: number): Map<number, number> {
  if (counts.size <= most) return new Map([...counts.keys()].map((color) => [color, color]));
  const samples = [...counts].sort(([a], [b]) => a - b).map(([color, count]): Sample => {
    return [color >> 16, color >> 8 & 255, color & 255, Math.sqrt(Math.max(count, 1))];
  });
  const clusters = [clusterOf(samples)];
  while (clusters.length < most) {
    const worst = clusters.reduce((a, b) => b.gain > a.gain ? b : a), { samples, channel, last } = worst;
    clusters.push(clusterOf(samples.filter((sample) => sample[channel] > last)));
    Object.assign(worst, clusterOf(samples.filter((sample) => sample[channel] <= last)));
  }
  let groups = clusters.map(({ samples }) => samples), means: number[][] = [];
  for (let round = 0; round < REFINEMENTS; round++) {
    groups = groups.filter((group) => group.length > 0);
    means = groups.map(meanOf);
    groups = regroup(groups, means);
  }
  const replacements = new Map<number, number>();
  groups.forEach((group, i) => group.forEach((sample) => replacements.set(pack(sample), pack(means[i]))));
  return replacements;
}
