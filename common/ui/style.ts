// How an element of an interface looks. Lengths are in pixels.

export const THEME_COLORS = ["ink", "faint", "panel", "glass", "well", "line", "accent", "alarm"] as const;
export const SYSTEM_FONTS = ["sans", "serif", "mono"] as const;
/** The later goes before the earlier. */
export const STYLE_STATES = ["selected", "hover", "focused", "pressed", "disabled"] as const;
/** The name of the style of the game's own menus, and of panels that name no other. */
export const THEME = "theme";

export type ThemeColor = typeof THEME_COLORS[number];
export type StyleState = typeof STYLE_STATES[number];
/** `#rgb`, `#rrggbb`, `#rrggbbaa`, "none", or a colour of the theme such as "accent". */
export type Color = ThemeColor | "none" | string & Record<never, never>;
/** As in CSS: all sides, `[top and bottom, left and right]`, and so on to `[top, right, bottom, left]`. */
export type Insets = number | readonly number[];
export type Alignment = "start" | "center" | "end";

/** A picture whose corners keep their size, while its edges and its middle stretch. */
export interface NinePatch {
  image: string;
  /** How far in from each side the picture is cut, in its own pixels. */
  slices: Insets;
  /** How large one of its pixels is shown. */
  scale?: number;
}

export interface Appearance {
  /** Of text. This, and all down to `wrap`, pass on to the elements within. */
  color?: Color;
  /** "sans", "serif", "mono", or a file of the mod: `.ttf`, `.otf`, `.woff`, `.woff2` or AngelCode's `.fnt`. */
  font?: string;
  fontSize?: number;
  bold?: boolean;
  italic?: boolean;
  /** "word" breaks within a word only if that is too long for a line. */
  wrap?: "word" | "character" | "none";
  background?: Color;
  patch?: NinePatch;
  borderColor?: Color;
  borderWidth?: number;
  radius?: number;
  padding?: Insets;
  margin?: Insets;
  /** Between the elements within. */
  gap?: number;
  /** Where text, or the elements within, go from left to right and from top to bottom. */
  align?: Alignment;
  valign?: Alignment;
  width?: number;
  height?: number;
  /** Its share of the room that is left in a row or a column. */
  grow?: number;
  opacity?: number;
  /** The seconds that a change of any of this takes. */
  transition?: number;
}

export type Style = Appearance & Partial<Record<StyleState, Appearance>>;

export interface NamedStyle {
  /** For every element. */
  defaults?: Style;
  /** "label" is for ids that end so, as is "option.label". "impact label" is for a label anywhere within `impact`. */
  selectors?: Readonly<Record<string, Style>>;
}

/** All that the mods declare. A style has a layer for each declaration, and a later one goes before an earlier. */
export interface Styles {
  colors: Partial<Record<ThemeColor, string>>;
  named: Record<string, NamedStyle[]>;
}

/** Top, right, bottom and left. */
export function sidesOf(insets: Insets): number[] {
  const [top, right = top, bottom = top, left = right] = [insets].flat();
  return [top, right, bottom, left];
}
