// What each type of element takes.
import * as v from "valibot";
import { MAX_FIELD_LENGTH } from "../../../common/net/panel_messages.ts";
import { BORDER_AREAS, PIXEL_DIGITS } from "../../../common/ui/tree.ts";
import type { UiEvent } from "../../modding/api/mod.ts";
import { between, callback, checkOptions, flagSchema, labelSchema, wholeBetween } from "../options.ts";
import { unknownName } from "../suggest.ts";
import { dottedSchema, uiColorSchema } from "./style_options.ts";

export const MAX_NODES = 1000;
const MAX_TEXT_LENGTH = 8000;
const MAX_PICTURE_SIDE = 128;

function textOf(most: number): v.GenericSchema<string> {
  return v.pipe(v.string("must be text"), v.maxLength(most, `must be at most ${most} characters`));
}

function listOf<Item extends v.GenericSchema>(item: Item, most: number): v.GenericSchema<v.InferOutput<Item>[]> {
  return v.pipe(v.array(item, "must be a list"), v.maxLength(most, `has at most ${most} entries`)) as never;
}

const whole = (least: number, most: number, usual: number): v.GenericSchema<number | undefined, number> =>
  v.optional(wholeBetween(least, most, `must be a whole number from ${least} to ${most}`), usual);
const real = between(-1e9, 1e9, "must be a number"), anything = v.optional(v.unknown()), text = textOf(MAX_TEXT_LENGTH);
const handler = v.optional(callback<(event: UiEvent) => unknown>());
const children = listOf(v.unknown(), MAX_NODES), index = v.optional(wholeBetween(-1, MAX_NODES, "must be an index"));
const PIXELS = "must be { rows, palette }, with rows of the same length";

const common = {
  type: v.string(),
  id: v.optional(labelSchema),
  name: v.optional(dottedSchema),
  label: v.optional(labelSchema),
  style: anything,
  disabled: flagSchema,
  public: flagSchema,
};
const ENTRIES = {
  row: { children },
  column: { children },
  grid: { children, columns: wholeBetween(1, 64, "must be a whole number from 1 to 64") },
  border: Object.fromEntries(BORDER_AREAS.map((area) => [area, anything])) as Record<
    typeof BORDER_AREAS[number],
    typeof anything
  >,
  window: { children, title: labelSchema },
  tabs: {
    tabs: listOf(v.strictObject({ title: labelSchema, content: anything }, "must each be { title, content }"), 32),
    value: index,
    onChange: handler,
  },
  label: { text },
  button: { text, onClick: handler },
  field: {
    value: v.optional(textOf(MAX_FIELD_LENGTH)),
    placeholder: v.optional(labelSchema, ""),
    maxLength: whole(1, MAX_FIELD_LENGTH, 256),
    lines: whole(1, 64, 1),
    onChange: handler,
    onSubmit: handler,
  },
  checkbox: { text, value: flagSchema, onChange: handler },
  slider: {
    value: v.optional(real),
    min: v.optional(real, 0),
    max: v.optional(real, 1),
    step: v.optional(between(1e-6, 1e9, "must be a number above 0"), 0.01),
    onChange: handler,
  },
  list: { items: listOf(textOf(256), MAX_NODES), value: index, onChange: handler },
  image: {
    src: v.optional(v.string("must be the path of a picture")),
    pixels: v.optional(v.pipe(
      v.object({
        rows: listOf(textOf(MAX_PICTURE_SIDE), MAX_PICTURE_SIDE),
        palette: listOf(uiColorSchema, PIXEL_DIGITS.length),
      }, PIXELS),
      v.check(
        ({ rows }) => rows.length > 0 && rows.every(({ length }) => length > 0 && length === rows[0].length),
        PIXELS,
      ),
    )),
    onDraw: handler,
  },
  progress: { value: real },
  slots: {
    of: v.unknown(),
    from: whole(0, 254, 0),
    count: whole(1, 255, 255),
    columns: whole(1, 27, 9),
    locked: v.optional(flagSchema, false),
    onClick: handler,
  },
};

type Checked<Entries extends v.ObjectEntries> = v.InferOutput<v.ObjectSchema<Entries, undefined>>;

export type NodeDraft = {
  [Type in keyof typeof ENTRIES]: Checked<typeof ENTRIES[Type]> & Checked<typeof common> & { type: Type };
}[keyof typeof ENTRIES];

/** `where` names its parent. What is within it is not looked at. */
export function checkNode(given: unknown, where: string): NodeDraft {
  if (typeof given === "string") return checkNode({ type: "label", text: given }, where);
  const { type } = Object(given) as { type?: keyof typeof ENTRIES };
  if (type === undefined) {
    throw new TypeError(`${where} has something that is neither text nor an element with a "type"`);
  }
  if (!Object.hasOwn(ENTRIES, type)) {
    throw new Error(`${where}: ${unknownName("type of element", type, Object.keys(ENTRIES)).message}`);
  }
  const subject = `the ${type} in ${where}`,
    node = checkOptions(subject, { ...common, ...ENTRIES[type] }, given) as NodeDraft;
  if (node.type === "slider" && node.min >= node.max) throw new RangeError(`${subject}: "max" must be above "min"`);
  if (node.type === "image" && !node.src === !node.pixels) {
    throw new TypeError(`${subject} needs either "src" or "pixels"`);
  }
  return node;
}
