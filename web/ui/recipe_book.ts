import type { Session } from "../../common/client/session.ts";
import type { Amount, RecipeType } from "../../common/voxel/blocks.ts";
import { create, element } from "./dom.ts";
import type { Icons } from "./icons.ts";

/** Lists the recipes that match the search, with those first that the player has everything for. */
export function showRecipes({ catalogue, hands }: Session, icons: Icons): void {
  const words = element<HTMLInputElement>("palette-search").value.toLowerCase().split(" ");
  const isAtHand = ({ template, state, count }: Amount): boolean =>
    hands.inventory.items.reduce(
      (sum, item) => sum + (item.template === template && item.state === state ? item.count : 0),
      0,
    ) >= count;
  const describe = (amount: Amount): string => `${amount.count} ${catalogue.labelOf(amount)}`;
  const rowOf = ({ id, gives, needs }: RecipeType): HTMLButtonElement => {
    const parts = needs.map((need) => icons.picture(need, isAtHand(need) ? "need" : "need lacking"));
    const row = create(
      "button",
      "recipe",
      icons.picture(gives, "gain"),
      create("span", "name", catalogue.labelOf(gives)),
      ...parts,
    );
    row.ariaLabel = row.dataset.hint = `${describe(gives)} from ${needs.map(describe).join(", ")}`;
    row.ariaDisabled = String(!needs.every(isAtHand));
    row.onclick = () => hands.request({ type: "craft", id });
    return row;
  };
  const rows = catalogue.content.recipes.map(rowOf).filter((row) =>
    words.every((word) => row.dataset.hint!.toLowerCase().includes(word))
  );
  element("recipes").replaceChildren(
    ...["false", "true"].flatMap((value) => rows.filter(({ ariaDisabled }) => ariaDisabled === value)),
  );
}
