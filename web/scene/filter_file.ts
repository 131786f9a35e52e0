// A filter chain as a filter stack file.
import { FILTER_CLASSES, FilterStack, readFilterStack } from "../../common/assets/filter_stack.ts";
import { FormatError, quoted } from "../../common/binary/format_error.ts";
import { type Field, UnknownCapsule, writeCapsule } from "../../common/capsule/mod.ts";
import { checkParameter } from "../../common/shading/parameters.ts";
import type { FilterType, Values } from "../../common/shading/types.ts";
import type { Link } from "./filter_chain.ts";

/** One class serves every filter, since mods bring their own. Its `values` are JSON. */
const OWN_CLASS = "hewn.Filter";
/** jME's filters go by the names of their classes, and these differ from ours by more than spelling. */
const ALIASES = new Map([["lightscattering", "lightshafts"], ["contrastadjustment", "contrast"]]);

function plain(name: string): string {
  return name.toLowerCase().replace(/filter|-/g, "");
}

export function writeFilterFile(links: readonly Link[]): Uint8Array<ArrayBuffer> {
  const stack = new FilterStack();
  stack.filters = links.map(({ name, isOn, values }) => {
    const fields = new Map<string, Field>()
      .set("name", { type: "string", value: name })
      .set("enabled", { type: "boolean", value: isOn })
      .set("values", { type: "string", value: JSON.stringify(values) });
    return new UnknownCapsule(OWN_CLASS, [0], fields);
  });
  return writeCapsule(stack, FILTER_CLASSES, { gzip: false });
}

function ownValues(filter: UnknownCapsule, { id, parameters }: FilterType): Values {
  try {
    const given = Object.entries(JSON.parse(String(filter.get("values") ?? "{}")));
    const known = given.filter(([key]) => Object.hasOwn(parameters, key));
    return Object.fromEntries(known.map(([key, value]) => [key, checkParameter(key, parameters[key], value)]));
  } catch (error) {
    throw new FormatError(
      `in ${id}, ${error instanceof SyntaxError ? "the values are no JSON" : (error as Error).message}`,
    );
  }
}

/** The fields that are named like a parameter, maybe after the filter's name as in `bloomIntensity`, and that fit it. */
function foreignValues({ fields }: UnknownCapsule, { id, parameters }: FilterType): Values {
  const given = new Map([...fields].map(([key, { value }]) => [plain(key), value]));
  return Object.fromEntries(
    Object.entries(parameters).flatMap(([key, parameter]) => {
      const field = given.get(plain(key)) ?? given.get(plain(id + key));
      const value = field instanceof UnknownCapsule ? [..."rgba"].map((channel) => field.get(channel) ?? 0) : field;
      try {
        return [[key, checkParameter(key, parameter, value)]];
      } catch {
        return [];
      }
    }),
  );
}

/** `leftOut` names the filters that are unknown or come again. A file with none that can be used is a `FormatError`. */
export function readFilterFile(
  bytes: Uint8Array,
  types: ReadonlyMap<string, FilterType>,
): { links: Link[]; leftOut: string[] } {
  const links: Link[] = [], leftOut: string[] = [];
  for (const filter of readFilterStack(bytes).filters) {
    if (!(filter instanceof UnknownCapsule)) throw new FormatError("it has a stack in place of a filter");
    const isOwn = filter.className === OWN_CLASS;
    const name = isOwn ? String(filter.get("name")) : filter.className.split(".").at(-1)!;
    const wanted = ALIASES.get(plain(name)) ?? plain(name);
    const type = isOwn ? types.get(name) : [...types.values()].find(({ id }) => plain(id) === wanted);
    if (!type || links.some((link) => link.name === type.id)) {
      leftOut.push(name);
      continue;
    }
    const values = (isOwn ? ownValues : foreignValues)(filter, type);
    links.push({ name: type.id, isOn: filter.get("enabled") !== false, values });
  }
  if (links.length === 0 && leftOut.length > 0) {
    throw new FormatError(`it has only filters that this server lacks, such as ${quoted(leftOut[0])}`);
  }
  return { links, leftOut };
}
