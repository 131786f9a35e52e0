// An appearance as CSS properties. Each value is set on its own, so none can end its declaration and start another.
import { type Appearance, type Insets, sidesOf, THEME_COLORS } from "../../common/ui/style.ts";
import type { UiAssets } from "./ui_assets.ts";

const FAMILIES: Record<string, string> = {
  sans: "system-ui, sans-serif",
  serif: "Georgia, ui-serif, serif",
  mono: "ui-monospace, monospace",
};
const WRAPS = {
  word: { "white-space": "pre-wrap", "word-break": "normal" },
  character: { "white-space": "pre-wrap", "word-break": "break-all" },
  none: { "white-space": "pre" },
};

export type Flow = "row" | "column" | "grid";

export function isGlyphFont(font: string | undefined): font is string {
  return /\.fnt$/i.test(font ?? "");
}

export function cssColor(color: string): string {
  return color === "none"
    ? "transparent"
    : (THEME_COLORS as readonly string[]).includes(color)
    ? `var(--${color})`
    : color;
}

function lengths(insets: Insets, factor: number = 1): string {
  return sidesOf(insets).map((side) => `${side * factor}px`).join(" ");
}

/** Without a flow, only its text is aligned. */
export function cssOf(look: Appearance, assets: UiAssets, flow?: Flow): [string, string][] {
  const { font, patch, align, valign } = look, picture = patch && assets.picture(patch.image);
  const pixels = (value?: number): string | undefined => value === undefined ? undefined : `${value}px`;
  const family = font && !isGlyphFont(font) &&
    (FAMILIES[font] ?? `${assets.webFont(font) ?? "system-ui"}, ${FAMILIES.sans}`);
  const properties = {
    "color": look.color && cssColor(look.color),
    "font-family": family || undefined,
    "font-size": pixels(look.fontSize),
    "font-weight": look.bold === undefined ? undefined : look.bold ? 700 : 400,
    "font-style": look.italic === undefined ? undefined : look.italic ? "italic" : "normal",
    ...look.wrap && WRAPS[look.wrap],
    "background-color": picture ? "transparent" : look.background && cssColor(look.background),
    "border-color": picture ? "transparent" : look.borderColor && cssColor(look.borderColor),
    "border-width": pixels(look.borderWidth),
    "border-radius": pixels(look.radius),
    "border-image": picture &&
      `url("${picture.url}") ${sidesOf(patch.slices).join(" ")} fill / ${lengths(patch.slices, patch.scale)}`,
    "image-rendering": picture && (patch.scale ?? 1) > 1 ? "pixelated" : undefined,
    "padding": look.padding === undefined ? undefined : lengths(look.padding),
    "margin": look.margin === undefined ? undefined : lengths(look.margin),
    "gap": pixels(look.gap),
    "text-align": align,
    ...flow && {
      [{ row: "justify-content", column: "align-items", grid: "justify-items" }[flow]]: align,
      [flow === "column" ? "justify-content" : "align-items"]: valign,
    },
    "width": pixels(look.width),
    "height": pixels(look.height),
    "flex-grow": look.grow,
    "opacity": look.opacity,
    "transition": look.transition ? `all ${look.transition}s` : undefined,
  };
  return Object.entries(properties).flatMap(([name, value]) => value === undefined ? [] : [[name, String(value)]]);
}
