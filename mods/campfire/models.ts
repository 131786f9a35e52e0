import { Blueprint } from "hewn";

function log(bark: string, dark: string): Blueprint {
  const wood = new Blueprint();
  for (let x = -6; x <= 6; x++) {
    for (let y = 0; y < 3; y++) {
      for (let z = -1; z <= 1; z++) {
        wood.set(
          x,
          y,
          z,
          Math.abs(x) === 6 && y === 1 && z === 0 ? "#d9b277" : (x * x + y * 3 + z * 5) % 4 ? bark : dark,
        );
      }
    }
  }
  return wood;
}

function stack(bark: string, dark: string): Blueprint {
  const one = log(bark, dark), across = one.turned(1);
  return new Blueprint().paste(one, 0, 0, -3).paste(one, 0, 0, 3).paste(across, -3, 2, 0).paste(across, 3, 2, 0);
}

export function logs(): Blueprint {
  return stack("#7a5836", "#5d4127");
}

export function fire(): Blueprint {
  const burning = stack("#553a27", "#2c211b").fill(-4, 0, -1, 4, 0, 1, "#b8301a", { glow: true });
  // Each tongue is a place, a height and a width. It is hottest low down.
  for (const [x, z, height, width] of [[0, 0, 14, 2], [-2, 1, 10, 1], [2, -1, 11, 1], [1, 2, 8, 1], [-1, -2, 9, 1]]) {
    for (let y = 1; y <= height; y++) {
      const share = y / height,
        reach = Math.round(width * (1.15 - share) * 1.1),
        lean = share > 0.7 ? Math.sign(x) || 1 : 0;
      const color = share < 0.45 ? "#ffd23e" : share < 0.75 ? "#ff8c1f" : "#f0481a";
      burning.fill(x + lean - reach, y, z - reach, x + lean + reach, y, z + reach, color, { glow: true });
    }
  }
  return burning;
}

export function match(): Blueprint {
  return new Blueprint(1 / 32).fill(0, 0, 0, 1, 12, 1, "#e3c48c").fill(-1, 12, -1, 2, 15, 2, "#c8322b").fill(
    0,
    16,
    0,
    1,
    16,
    1,
    "#e0503f",
  );
}

/** `content` is the colour of what is in it. */
export function bucket(content?: string): Blueprint {
  const pail = new Blueprint(1 / 24);
  for (let y = 0; y <= 9; y++) {
    const radius = 3.7 + y * 0.2;
    for (let z = -6; z <= 6; z++) {
      for (let x = -6; x <= 6; x++) {
        const gap = radius - Math.hypot(x, z);
        if (gap >= 0 && (gap < 1.25 || y === 0)) {
          pail.set(x, y, z, y === 9 ? "#d3d8de" : y === 2 || y === 6 ? "#7d8590" : "#a9b0b9");
        } else if (gap > 0 && content && y <= 8) pail.set(x, y, z, content);
      }
    }
  }
  for (let x = -5; x <= 5; x++) {
    const top = 10 + Math.round(Math.sqrt(25 - x * x) * 0.8);
    pail.fill(x, Math.abs(x) >= 4 ? 10 + (5 - Math.abs(x)) : top, 0, x, top, 0, "#555b64");
  }
  return pail;
}
