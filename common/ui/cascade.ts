import { type Appearance, type NamedStyle, type Style, STYLE_STATES, type StyleState } from "./style.ts";

/**
 * Undefined if a selector does not apply to a dotted id. Otherwise a rank, which is higher for a more specific one: by
 * the number of its names, then by how near to the end of the id they stand.
 */
export function rankOf(selector: string, id: string): number[] | undefined {
  const names = id.split("."), places: number[] = [];
  let end = names.length;
  for (const [i, run] of selector.split(" ").reverse().map((run) => run.split(".")).entries()) {
    let start = end - run.length;
    const fits = (): boolean => run.every((name, j) => names[start + j] === name);
    while (i > 0 && start > 0 && !fits()) start--;
    if (start < 0 || !fits()) return undefined;
    places.push(...run.map((_, j) => start + j).reverse());
    end = start;
  }
  return [places.length, ...places];
}

/** What some layers of a style say of an element: their defaults, and then their selectors from general to specific. */
export function stylesFor(layers: readonly NamedStyle[], id: string): Style[] {
  const matches = layers.flatMap(({ selectors = {} }) => Object.entries(selectors)).flatMap(([selector, style]) => {
    const rank = rankOf(selector, id);
    return rank ? [{ rank, style }] : [];
  });
  matches.sort((a, b) => a.rank.map((place, i) => place - b.rank[i]).find(Boolean) ?? 0);
  return [...layers.flatMap(({ defaults }) => defaults ?? []), ...matches.map(({ style }) => style)];
}

/** A later style goes before an earlier one. What any says of a state goes before what any says of the plain element. */
export function appearanceOf(styles: readonly Style[], states: readonly StyleState[]): Appearance {
  const merged: Style = Object.assign({}, ...styles);
  for (const state of STYLE_STATES) {
    delete merged[state];
    if (states.includes(state)) Object.assign(merged, ...styles.map((style) => style[state]));
  }
  return merged;
}
