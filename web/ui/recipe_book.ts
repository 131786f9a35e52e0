import type { Session } from "../../common/client/session.ts";
import type { Amount, RecipeType } from "../../common/voxel/blocks.ts";
import { create, element } from "./dom.ts";
import type { Icons } from "./icons.ts";

function productOf({ gives }: RecipeType): string {
  return `${gives.template}/${gives.state}`;
}

/** The recipes that match the search, with those first that the player has everything for. */
export class RecipeBook {
  readonly #session: Session;
  readonly #icons: Icons;
  /** The ids of the rows, as they were last shown. */
  #order: string[] = [];
  #search = "";

  constructor(session: Session, icons: Icons) {
    this.#session = session;
    this.#icons = icons;
  }

  /** No row moves under the pointer, or a second click would make something else. */
  show(): void {
    const list = element("recipes"), search = element<HTMLInputElement>("palette-search").value.toLowerCase();
    const isSteady = this.#order.length > 0 && search === this.#search && list.matches(":hover");
    const { recipes } = this.#session.catalogue.content, chosen = this.#choose(search.split(" "));
    const steady = (id: string): RecipeType | RecipeType[] => {
      const old = recipes.find((recipe) => recipe.id === id);
      if (!old) return [];
      const others = chosen.filter((recipe) => productOf(recipe) === productOf(old));
      return others.includes(old) ? old : others.find((other) => !this.#order.includes(other.id)) ?? old;
    };
    const shown = isSteady ? this.#order.flatMap(steady) : chosen;
    this.#order = shown.map(({ id }) => id);
    this.#search = search;
    list.replaceChildren(...shown.map((recipe) => this.#rowOf(recipe)));
  }

  forgetOrder(): void {
    this.#order = [];
  }

  sort(): void {
    this.forgetOrder();
    this.show();
  }

  /** Of several ways to make one thing: those that are open, or else the one that lacks least. */
  #choose(words: string[]): RecipeType[] {
    const found = this.#session.catalogue.content.recipes.filter((recipe) =>
      words.every((word) => this.#describe(recipe).toLowerCase().includes(word))
    );
    const lack = ({ needs }: RecipeType): number => needs.reduce((sum, need) => sum + this.#lackOf(need), 0);
    const open = found.filter((recipe) => lack(recipe) === 0);
    const nearest = Map.groupBy(found, productOf).values().map((ways) => ways.sort((a, b) => lack(a) - lack(b))[0]);
    return [...open, ...nearest.filter((recipe) => lack(recipe) > 0)];
  }

  #lackOf({ template, state, count }: Amount): number {
    const alike = this.#session.hands.inventory.items.filter((item) =>
      item.template === template && item.state === state
    );
    return Math.max(alike.reduce((rest, item) => rest - item.count, count), 0);
  }

  #describe({ gives, needs }: RecipeType): string {
    const inWords = (amount: Amount): string => `${amount.count} ${this.#session.catalogue.labelOf(amount)}`;
    return `${inWords(gives)} from ${needs.map(inWords).join(", ")}`;
  }

  #rowOf(recipe: RecipeType): HTMLButtonElement {
    const { id, gives, needs } = recipe, { catalogue, hands } = this.#session, icons = this.#icons;
    const row = create(
      "button",
      "recipe",
      icons.picture(gives, "gain", 1),
      create("span", "name", catalogue.labelOf(gives)),
      ...needs.map((need) => icons.picture(need, this.#lackOf(need) > 0 ? "need lacking" : "need")),
    );
    row.ariaLabel = row.dataset.hint = this.#describe(recipe);
    row.ariaDisabled = String(needs.some((need) => this.#lackOf(need) > 0));
    row.onclick = () => hands.request({ type: "craft", id });
    return row;
  }
}
