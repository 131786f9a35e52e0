import { appearanceOf, stylesFor } from "../../common/ui/cascade.ts";
import { STYLE_STATES, THEME } from "../../common/ui/style.ts";
import { cssOf } from "./css.ts";
import type { UiAssets } from "./ui_assets.ts";

/** The dotted id of each part of the game's own interface, and where it is in the page. A later goes before an earlier. */
const MENUS = { pause: "#pause", inventory: "#inventory", photo: "#photo", placing: "#placing", chat: "#chat" };
const PARTS = {
  "window": ".panel",
  "window.title": "h2",
  "label": "label",
  "button": "button:not(.slot, [role=tab])",
  "primary.button": "button.primary",
  "tabs.tab": "[role=tab]",
  "field": "input:not([type=range], [type=checkbox], [type=radio])",
  "slots.slot": ".slot",
};
const ELEMENTS: [id: string, selector: string][] = [
  ...Object.entries(MENUS).flatMap(([menu, root]) =>
    Object.entries(PARTS).map((
      [part, selector],
    ): [string, string] => [`menu.${menu}.${part}`, `:is(${root}, ${root} *):is(${selector})`])
  ),
  ["menu.chat.line", "#chat-log li"],
  ["menu.hotbar.slots", "#hotbar"],
  ["menu.hotbar.slots.slot", "#hotbar .slot"],
  ["menu.radial.button", "#radial [role=menuitem]"],
];
const STATES = {
  selected: ":is([aria-selected=true], [aria-pressed=true], [aria-current=true])",
  hover: ":hover",
  focused: ":focus-visible",
  pressed: ":active",
  disabled: ":disabled",
};

/** Lays what the mods say of the theme over the game's own style sheet. */
export class MenuTheme implements Disposable {
  readonly #sheet = new CSSStyleSheet();

  constructor() {
    document.adoptedStyleSheets = [...document.adoptedStyleSheets, this.#sheet];
  }

  apply(assets: UiAssets): void {
    const layers = assets.layersOf(THEME);
    this.#sheet.replaceSync("");
    this.#add(":root", Object.entries(assets.colors).map(([name, color]) => [`--${name}`, color]));
    for (const [id, selector] of ELEMENTS) {
      const styles = stylesFor(layers, id);
      this.#add(selector, cssOf(appearanceOf(styles, []), assets));
      for (const state of STYLE_STATES) {
        this.#add(selector + STATES[state], cssOf(Object.assign({}, ...styles.map((style) => style[state])), assets));
      }
    }
  }

  [Symbol.dispose](): void {
    document.adoptedStyleSheets = document.adoptedStyleSheets.filter((sheet) => sheet !== this.#sheet);
  }

  #add(selector: string, properties: [string, string][]): void {
    if (properties.length === 0) return;
    const { style } = this.#sheet
      .cssRules[this.#sheet.insertRule(`${selector} {}`, this.#sheet.cssRules.length)] as CSSStyleRule;
    for (const [name, value] of properties) style.setProperty(name, value, "important");
    if (style.borderWidth) style.setProperty("border-style", "solid", "important");
  }
}
