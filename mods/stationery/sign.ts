import { type BlockSite, type Mod, type Pixels, type Player, Refusal, type ShapeOptions, type UiNode } from "hewn";

const INKS = { Black: "#241708", White: "#fffaf0", Red: "#b3261e", Blue: "#1c4fb0", Green: "#1f6b2c", Gold: "#ffd34d" };
const FIELD = { type: "field", lines: 4, maxLength: 120 } as const;

/** Each has a board of 16 by 9 sixteenths. `at` is the middle of its front. */
const KINDS: Record<string, { shape: ShapeOptions; at: [number, number, number] }> = {
  sign: {
    shape: { parts: [[7, 0, 7, 9, 7, 9], [0, 7, 7, 16, 16, 9]], aims: "view" },
    at: [0, 11.5 / 16, 1 / 16 + 0.004],
  },
  wall_sign: { shape: { parts: [[0, 4, 0, 16, 13, 1]], aims: "wall" }, at: [0, 8.5 / 16, -7 / 16 + 0.004] },
};

interface Writing {
  text: string;
  /** An index into `INKS`. */
  ink: number;
  glows: boolean;
}

type Place = Omit<BlockSite, "id">;

/** Pale, with a faint grain, so that any ink stands out. */
function board(): Pixels {
  const data = new Uint8Array(16 * 16 * 4);
  for (let i = 0; i < 256; i++) {
    const row = i >> 4, tone = 1 + 0.035 * Math.sin(row * row * 2.3) + 0.02 * Math.sin((i + row * 5 >> 2) * 7.7);
    data.set([206 * tone, 170 * tone, 116 * tone, 255], i * 4);
  }
  return { size: 16, data };
}

function writingOn({ x, y, z, blocks }: Place): Writing {
  return { text: "", ink: 0, glows: false, ...blocks.getData<Writing>(x, y, z) };
}

function write(place: Place, changes: Partial<Writing>): void {
  const { x, y, z, blocks } = place;
  if (!blocks.getBlock(x, y, z).startsWith("stationery:")) throw new Refusal("The sign is gone.");
  blocks.setData(x, y, z, { ...writingOn(place), ...changes });
}

export function defineSigns(mod: Mod): void {
  const edit = (player: Player, place: Place): void => {
    const { x, y, z, grid } = place;
    const view = (): UiNode => {
      const { text, ink, glows } = writingOn(place);
      return {
        type: "window",
        title: "Sign",
        style: { width: 340 },
        children: [
          {
            ...FIELD,
            label: "Text",
            style: { align: "center" },
            value: text,
            onChange: ({ value }) => write(place, { text: value }),
          },
          {
            type: "grid",
            label: "Ink",
            columns: 3,
            children: Object.entries(INKS).map(([name, color], index) => ({
              type: "button",
              text: index === ink ? `✓ ${name}` : name,
              style: { color, background: index === 1 || index === 5 ? "#5c4424" : "#e6cfa4", padding: [8, 4] },
              onClick: () => write(place, { ink: index }),
            })),
          },
          {
            type: "checkbox",
            text: "Glows in the dark",
            value: glows,
            onChange: ({ value }) => write(place, { glows: value }),
          },
          { type: "button", name: "primary", text: "Done", onClick: () => dialog.hide() },
        ],
      };
    };
    const dialog = mod.ui.dialog({ near: { x, y, z, grid }, view }).show(player);
  };
  const style = mod.ui.style("sign", {
    selectors: {
      field: {
        background: "none",
        borderColor: "none",
        padding: 0,
        fontSize: 22,
        bold: true,
        align: "center",
        valign: "center",
      },
    },
  });

  for (const [name, { shape, at }] of Object.entries(KINDS)) {
    mod.shape(name, { ...shape, turns: "level" });
    const id = mod.block(name, { texture: board(), shapes: [name], material: "wood", solid: false });
    mod.behavior(id, {
      use: ({ player, ...place }) =>
        edit(player, { ...place, grid: "pose" in place.blocks ? place.blocks as never : undefined }),
    });
    mod.ui.onBlock(id, {
      style,
      view(site) {
        const { text, ink, glows } = writingOn(site), color = Object.values(INKS)[ink];
        const content: UiNode = {
          ...FIELD,
          label: "Write on it, or sneak to dig it",
          placeholder: "Write here",
          value: text,
          style: { color },
          onChange: ({ value }) => write(site, { text: value }),
        };
        return { at, size: [15 / 16, 8.4 / 16], glows, content };
      },
    });
  }
}
