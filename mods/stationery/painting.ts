import { type ActionContext, Blueprint, type GameObject, type Mod, type Panel, type Player, type UiNode } from "hewn";

const SIDE = 48;
const DIGITS = "0123456789abcdef";
const PAINTS = {
  White: "#f6f1e3",
  Grey: "#9a9ca3",
  Black: "#1d1d24",
  Brown: "#7a4b2a",
  Red: "#c8322b",
  Orange: "#ef8a2b",
  Yellow: "#f7d445",
  Lime: "#8fce45",
  Green: "#2e7d3a",
  Teal: "#2aa7a0",
  Sky: "#8ecdf5",
  Blue: "#2c55c0",
  Violet: "#7a43b0",
  Pink: "#f29bbd",
};
const NAMES = Object.keys(PAINTS), PALETTE = Object.values(PAINTS);
const BLANK: string[] = Array(SIDE).fill("0".repeat(SIDE));
const WIDTHS = [1, 3, 7];

interface Brush {
  paint: number;
  width: number;
}

type Point = { x: number; y: number };

function frame(): Blueprint {
  return new Blueprint().fill(0, 0, 0, 25, 28, 0, "#5d3f22").fill(1, 4, 0, 24, 27, 0, PAINTS.White)
    .fill(4, 7, 0, 21, 12, 0, PAINTS.Lime).fill(15, 18, 0, 19, 22, 0, PAINTS.Yellow);
}

/** The points are in shares of the picture. */
function stroke(rows: readonly string[], points: Point[], { paint, width }: Brush): string[] {
  const cells = rows.map((row) => [...row]), reach = (width - 1) / 2;
  points.forEach((to, i) => {
    const from = points[i - 1] ?? to, steps = Math.ceil(Math.hypot(to.x - from.x, to.y - from.y) * SIDE) + 1;
    for (let step = 0; step <= steps; step++) {
      const [x, y] = (["x", "y"] as const).map((axis) =>
        Math.floor((from[axis] + (to[axis] - from[axis]) * step / steps) * SIDE)
      );
      for (let row = Math.max(y - reach, 0); row <= Math.min(y + reach, SIDE - 1); row++) {
        const half = Math.floor(Math.sqrt((reach + 0.45) ** 2 - (row - y) ** 2));
        cells[row].fill(DIGITS[paint], Math.max(x - half, 0), x + half + 1);
      }
    }
  });
  return cells.map((row) => row.join(""));
}

/** Placed against a wall, it hangs where the player points. */
function hang({ self, hit, original }: ActionContext): void {
  const { block, adjacent, point } = hit!;
  original();
  if (!block || !adjacent || adjacent.y !== block.y) return;
  const out = { x: adjacent.x - block.x, z: adjacent.z - block.z },
    snap = (value: number): number => Math.round(value * 8) / 8;
  self.moveTo(snap(point.x) + out.x / 32, Math.max(snap(point.y - 1), self.position!.y), snap(point.z) + out.z / 32);
  self.yaw = Math.atan2(out.x, out.z);
}

export function definePaintings(mod: Mod): void {
  // The painting looks the same to all, so each player's own brush is shown on their screen.
  const brushes = new WeakMap<Player, Brush & { hud: Panel }>();
  const brushOf = (player: Player): Brush & { hud: Panel } => {
    const view = (): UiNode => ({
      type: "row",
      style: { background: "glass", padding: [6, 12], radius: 8, valign: "center" },
      children: [
        {
          type: "column",
          children: [],
          style: {
            background: PALETTE[brush.paint],
            width: 20,
            height: 20,
            radius: 10,
            borderWidth: 1,
            borderColor: "ink",
          },
        },
        `${NAMES[brush.paint]}, ${brush.width} wide`,
      ],
    });
    const brush = brushes.get(player) ?? { paint: 2, width: 1, hud: mod.ui.hud({ anchor: "right", view }) };
    brushes.set(player, brush);
    return brush;
  };
  const choose = (changes: Partial<Brush>) => ({ player }: { player: Player }): void =>
    Object.assign(brushOf(player), changes).hud.refresh();
  const tray: UiNode = {
    type: "row",
    children: [
      ...NAMES.map((label, paint): UiNode => ({
        type: "button",
        text: "",
        label,
        style: { background: PALETTE[paint] },
        onClick: choose({ paint }),
      })),
      ...WIDTHS.map((width): UiNode => ({
        type: "button",
        text: "●",
        label: `A brush ${width} wide`,
        style: { fontSize: 6 + 2 * width },
        onClick: choose({ width }),
      })),
    ],
  };
  const pictureOf = ({ locals }: GameObject): UiNode => ({
    type: "image",
    label: "Picture",
    pixels: { rows: locals.rows ?? BLANK, palette: PALETTE },
    onDraw: locals.isVarnished
      ? undefined
      : ({ player, points }) => locals.rows = stroke(locals.rows ?? BLANK, points, brushOf(player)),
  });

  const style = mod.ui.style("tray", {
    selectors: {
      row: { gap: 2 },
      button: { width: 20, grow: 1, padding: 0, radius: 4, borderWidth: 2, borderColor: "none" },
    },
  });
  mod.model("painting", 1, frame);
  mod.template("painting", { parents: ["base:item"], model: "painting", material: "wood", palette: true })
    .defaultAction("Place", hang)
    .action("Varnish", {
      onlyIf: ({ self }) => !self.locals.isVarnished,
      run: ({ self }) => self.locals.isVarnished = true,
    })
    .action("Paint again", {
      onlyIf: ({ self }) => self.locals.isVarnished,
      run: ({ self }) => delete self.locals.isVarnished,
    })
    .action("Wipe clean", {
      group: "More",
      onlyIf: ({ self }) => !self.locals.isVarnished,
      run: ({ self }) => delete self.locals.rows,
    });
  mod.ui.onObject("painting", {
    style,
    view: ({ self }) => [
      { at: [0, 1, 1 / 32 + 0.004], size: [1.5, 1.5], content: pictureOf(self) },
      !self.locals.isVarnished && { at: [0, 2 / 16, 1 / 32 + 0.004], size: [1.5, 2.6 / 16], content: tray },
    ],
  });
  mod.ui.listen("painting", {
    enter: ({ player, object }) => object.locals.isVarnished || brushOf(player).hud.show(player),
    leave: ({ player }) => brushes.get(player)?.hud.hide(),
  });
}
