import type { BlockSite, Mod, UiChild, UiNode } from "hewn";
import { PANEL } from "./blocks.ts";
import type { Lifts } from "./lift.ts";

const SCREEN = "#0d1a1f", GLOW = "#8ff0c4";

/** A screen that shows where the nearest lift is, and sends it to a floor. It works on the deck and beside the shaft. */
export function defineLiftPanels(mod: Mod, lifts: Lifts): void {
  const contentOf = ({ x, y, z, grid }: BlockSite): UiChild[] => {
    const { world } = mod, middle = { x: x + 0.5, y, z: z + 0.5 }, point = grid?.toWorld(middle) ?? middle;
    const place = { x: Math.floor(point.x), y: Math.round(point.y), z: Math.floor(point.z) },
      state = lifts.stateOf(world, place);
    if (!state) {
      return [
        { type: "label", name: "title", text: "No lift" },
        "Put this on a lift's deck, or within 2 blocks of its shaft.",
      ];
    }
    const { stops, height, to } = state, [lowest, highest] = [stops[0], stops.at(-1)!], isMoving = to !== undefined;
    const floor = stops.findLastIndex((stop) => stop <= (to ?? height));
    const sender = (direction: "up" | "down", text: string, isAtEnd: boolean): UiNode => ({
      type: "button",
      text,
      disabled: isMoving || isAtEnd,
      style: { grow: 1 },
      onClick: () => lifts.send(world, place, direction),
    });
    const floors: UiNode = {
      type: "list",
      label: "Send it to a floor",
      items: stops.map((_, i) => `Floor ${stops.length - i}`),
      value: stops.length - 1 - floor,
      disabled: isMoving,
      onChange: ({ value }) =>
        value !== stops.length - 1 - floor && lifts.call(world, { ...place, y: stops.at(-1 - value)! }),
    };
    return [
      {
        type: "label",
        name: "title",
        text: `${!isMoving ? "At" : to > height ? "Up to" : "Down to"} floor ${floor + 1}`,
      },
      { type: "progress", label: "Height", value: Math.round(50 * (height - lowest) / (highest - lowest)) / 50 },
      {
        type: "border",
        style: { grow: 1, height: 0 },
        center: floors,
        east: {
          type: "column",
          children: [sender("up", "▲ Up", height >= highest), sender("down", "▼ Down", height <= lowest)],
        },
      },
    ];
  };

  const style = mod.ui.style("screen", {
    defaults: { color: GLOW, transition: 0.15 },
    selectors: {
      "title.label": { fontSize: 24, bold: true },
      "button": { borderColor: GLOW, padding: [4, 10], hover: { background: GLOW, color: SCREEN, borderColor: GLOW } },
      "progress.fill": { background: GLOW },
      "list.item": { selected: { borderColor: GLOW } },
    },
  });
  mod.ui.onBlock(PANEL, {
    style,
    every: 0.25,
    view: (site) => ({
      at: [0, 9.5 / 16, 1 / 16 + 0.004],
      size: [12.6 / 16, 11.6 / 16],
      density: 300,
      glows: true,
      content: { type: "column", style: { background: SCREEN, padding: 12 }, children: contentOf(site) },
    }),
  });
}
