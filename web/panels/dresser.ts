import { appearanceOf, stylesFor } from "../../common/ui/cascade.ts";
import { ELEMENT_DEFAULTS } from "../../common/ui/element_defaults.ts";
import { type Appearance, type Style, STYLE_STATES } from "../../common/ui/style.ts";
import type { TreeNode } from "../../common/ui/tree.ts";
import { cssOf, isGlyphFont } from "./css.ts";
import { writeText } from "./text.ts";
import type { UiAssets } from "./ui_assets.ts";

/** A ray in the world marks what it points at with the two `data-` attributes. */
const STATES = {
  selected: "[aria-selected=true], [aria-pressed=true], :has(> :checked), :checked ~ *, :checked ~ * *",
  hover:
    ":is(:hover, [data-hover], :is(.ui-slider, .ui-checkbox):is(:hover, [data-hover]) *):not([aria-disabled=true], [aria-disabled=true] *)",
  focused: ":focus-within",
  pressed: ":is(:active, [data-pressed]):not([aria-disabled=true], [aria-disabled=true] *)",
  disabled: "[aria-disabled=true]",
};

/** How each part was last dressed. */
export const LOOKS: WeakMap<Element, { look: Appearance; key: string; names: string[] }> = new WeakMap();

/** Gives each part of a panel the look that the cascade has for it, in the state that it is in. */
export class Dresser {
  readonly #assets: UiAssets;
  readonly #style: string;
  readonly #nodeOf: (element: Element) => TreeNode | undefined;
  readonly #byId = new Map<string, Style[]>();
  #revision = 0;

  constructor(assets: UiAssets, style: string, nodeOf: (element: Element) => TreeNode | undefined) {
    this.#assets = assets;
    this.#style = style;
    this.#nodeOf = nodeOf;
  }

  dress(root: HTMLElement): void {
    if (this.#revision !== this.#assets.revision) this.#byId.clear();
    this.#revision = this.#assets.revision;
    this.#visit(root, this.#nodeOf(root)!, {});
  }

  #visit(element: HTMLElement, owner: TreeNode, inherited: Pick<Appearance, "font" | "wrap">): void {
    const node = this.#nodeOf(element) ?? owner, { part, text } = element.dataset;
    const { font = inherited.font, wrap = inherited.wrap } = part === undefined
      ? {}
      : this.#dressPart(element, node, part);
    if (text !== undefined) {
      return writeText(
        element,
        text,
        isGlyphFont(font) ? this.#assets.glyphFont(font) : undefined,
        wrap === "character",
      );
    }
    for (const child of element.children) this.#visit(child as HTMLElement, node, { font, wrap });
  }

  #dressPart(element: HTMLElement, node: TreeNode, part: string): Appearance {
    const styles = [...this.#stylesOf(node.element, part), ...!part && node.style ? [node.style] : []];
    const states = STYLE_STATES.filter((state) =>
      styles.some((style) => style[state]) && element.matches(STATES[state])
    );
    const look = appearanceOf(styles, states), key = this.#revision + JSON.stringify(look), before = LOOKS.get(element);
    if (before?.key === key) return look;
    const flow = element.classList.contains("ui-row")
      ? "row"
      : element.classList.contains("ui-grid")
      ? "grid"
      : "column";
    const properties = cssOf(look, this.#assets, flow);
    for (const name of before?.names ?? []) element.style.removeProperty(name);
    for (const [name, value] of properties) element.style.setProperty(name, value);
    LOOKS.set(element, { look, key, names: properties.map(([name]) => name) });
    return look;
  }

  /** A style's defaults are for elements. Their parts go by selectors alone. */
  #stylesOf(element: string, part: string): Style[] {
    const id = part ? `${element}.${part}` : element, layers = this.#assets.layersOf(this.#style);
    const styles = this.#byId.get(id) ??
      [
        ...stylesFor([ELEMENT_DEFAULTS], id),
        ...stylesFor(part ? layers.map(({ selectors }) => ({ selectors })) : layers, id),
      ];
    this.#byId.set(id, styles);
    return styles;
  }
}
