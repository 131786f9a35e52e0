// Checks the styles that mods give.
import * as v from "valibot";
import {
  type Appearance,
  type NamedStyle,
  type Style,
  STYLE_STATES,
  SYSTEM_FONTS,
  THEME_COLORS,
} from "../../../common/ui/style.ts";
import { between, checkOptions, colorSchema, flagSchema } from "../options.ts";

const MAX_SELECTORS = 256;
const NAME = "[a-z0-9_-]{1,40}";
const SELECTOR = new RegExp(`^${NAME}([. ]${NAME}){0,15}$`, "i");

/** Each checks a file of the mod, and gives its path for browsers. */
export interface UiFiles {
  image(path: string): string;
  font(path: string): string;
}

const COLOR = `must be like "#f60" or "#ff6a0080", or one of none, ${THEME_COLORS.join(", ")}`;
export const uiColorSchema = v.pipe(
  v.string(COLOR),
  v.check((color) => v.is(colorSchema, color) || ["none", ...THEME_COLORS].includes(color), COLOR),
);
export const dottedSchema = v.pipe(
  v.string("must be text"),
  v.regex(
    new RegExp(`^${NAME}(\\.${NAME}){0,3}$`, "i"),
    "must be letters, digits, _ and -, or up to 4 such names with dots",
  ),
);

const INSETS = "must be from 0 to 1,024 pixels, or a list of up to 4 such";
const inset = between(0, 1024, INSETS);
const insets = v.union(
  [inset, v.pipe(v.array(inset), v.check(({ length }) => length >= 1 && length <= 4, INSETS))],
  INSETS,
);
const pixels = (most: number): v.GenericSchema<number | undefined> =>
  v.optional(between(0, most, `must be from 0 to ${most}`));
const color = v.optional(uiColorSchema);
const alignment = v.optional(v.picklist(["start", "center", "end"], 'must be "start", "center" or "end"'));

const patchEntries = {
  image: v.string("must be the path of a picture"),
  slices: insets,
  scale: v.optional(between(0.1, 16, "must be from 0.1 to 16")),
};
const appearanceEntries = {
  color,
  font: v.optional(v.string("must be the name or the path of a font")),
  fontSize: pixels(256),
  bold: flagSchema,
  italic: flagSchema,
  wrap: v.optional(v.picklist(["word", "character", "none"], 'must be "word", "character" or "none"')),
  background: color,
  patch: v.optional(v.unknown()),
  borderColor: color,
  borderWidth: pixels(64),
  radius: pixels(1024),
  padding: v.optional(insets),
  margin: v.optional(insets),
  gap: pixels(1024),
  align: alignment,
  valign: alignment,
  width: pixels(4096),
  height: pixels(4096),
  grow: pixels(100),
  opacity: pixels(1),
  transition: pixels(5),
};
const styleEntries = {
  ...appearanceEntries,
  ...Object.fromEntries(STYLE_STATES.map((state) => [state, v.optional(v.unknown())])),
};
export const namedStyleEntries = {
  defaults: v.optional(v.unknown()),
  selectors: v.optional(
    v.pipe(
      v.record(v.string(), v.unknown(), "must be an object"),
      v.maxEntries(MAX_SELECTORS, `has at most ${MAX_SELECTORS}`),
    ),
    {},
  ),
};

function check(subject: string, entries: typeof appearanceEntries, given: unknown, files: UiFiles): Appearance {
  const { font, patch, ...rest } = checkOptions(subject, entries, given);
  const ninePatch = patch === undefined ? undefined : checkOptions(`the patch of ${subject}`, patchEntries, patch);
  return {
    ...rest,
    font: font === undefined || (SYSTEM_FONTS as readonly string[]).includes(font) ? font : files.font(font),
    patch: ninePatch && { ...ninePatch, image: files.image(ninePatch.image) },
  };
}

export function checkStyle(subject: string, given: unknown, files: UiFiles): Style {
  const style: Style = check(subject, styleEntries, given, files);
  for (const state of STYLE_STATES) {
    if (style[state] !== undefined) {
      style[state] = check(`"${state}" of ${subject}`, appearanceEntries, style[state], files);
    }
  }
  return style;
}

export function checkNamedStyle(
  subject: string,
  { defaults, selectors }: { defaults?: unknown; selectors: Record<string, unknown> },
  files: UiFiles,
): NamedStyle {
  return {
    defaults: defaults === undefined ? undefined : checkStyle(`the defaults of ${subject}`, defaults, files),
    selectors: Object.fromEntries(
      Object.entries(selectors).map(([selector, style]) => {
        if (!SELECTOR.test(selector)) {
          throw new Error(
            `${subject}: "${selector.slice(0, 80)}" is no selector. Write "label", "option.label" or "impact label"`,
          );
        }
        return [selector, checkStyle(`"${selector}" of ${subject}`, style, files)];
      }),
    ),
  };
}
