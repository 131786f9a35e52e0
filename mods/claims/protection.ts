// What a claim holds against. Whatever has neither a doer nor a place that it spreads from is the console's or a mod's.
import type { BlockChange, Doer, Mod, MovingGrid, Vec3, Vetoable } from "hewn";
import type { Borders } from "./borders.ts";
import { shadowOf } from "./grids.ts";
import { overlaps, plotAround } from "./plot.ts";
import { type Claim, isSameName, type Register } from "./register.ts";

export function protect(mod: Mod, register: Register, borders: Borders): void {
  const claimAt = (point: Vec3): Claim | undefined => register.at(mod.world.name, point);
  const admits = (claim: Claim, by: Doer): boolean => by.isAdmin || register.trusts(claim, by.name);
  const refuse = (claim: Claim, { name }: Doer, veto: Vetoable["veto"]): void => {
    const player = mod.players.find((player) => player.name === name);
    if (player) borders.flash(player, claim);
    veto(`This land belongs to ${claim.owner}.`);
  };
  /** Such a grid was there before the claim, or while its driver was still trusted. */
  const isVisitor = ({ driver }: MovingGrid, claim: Claim): boolean =>
    driver === undefined || !register.trusts(claim, driver);

  /** The last block of a claim that has changed by itself in this tick. */
  let natural: BlockChange | undefined;
  /** Such as the other half of a burnt door. It is put down to whoever woke the first, who may be a stranger outside. */
  const followsNature = ({ x, y, z, by, player }: BlockChange): boolean =>
    !player && natural?.x === x && natural.z === z && Math.abs(natural.y - y) === 1 && natural.by?.name === by?.name;
  mod.on("tick", () => natural = undefined);

  const judge = (change: BlockChange & Vetoable, toWorld: (block: Vec3) => Vec3): void => {
    const { by, from, veto } = change, claim = (by || from) && claimAt(toWorld(change));
    if (!claim) return;
    if (!from) return admits(claim, by!) || followsNature(change) ? undefined : refuse(claim, by!, veto);
    const origin = claimAt(toWorld(from));
    // Not even for the owner: a stranger's lava is put down to whoever last built beside it.
    if (origin && isSameName(origin.owner, claim.owner)) natural = change;
    else veto();
  };
  mod.on("blockChanging", (change) => judge(change, (block) => block), { traced: true });
  mod.on(
    "gridBlockChanging",
    (change) => judge(change, ({ x, y, z }) => change.grid.toWorld({ x: x + 0.5, y: y + 0.5, z: z + 0.5 })),
    { traced: true },
  );

  mod.on("areaChanging", ({ kind, low, high, by, grid, veto }) => {
    if (!by || kind === "rollback") return;
    const plot = plotAround([low, high]);
    const barred = register.touching(mod.world.name, plot).filter((claim) => !admits(claim, by));
    const claim = barred.find((claim) => !(grid && isVisitor(grid, claim) && overlaps(shadowOf(grid), claim)));
    if (claim) refuse(claim, by, veto);
  });

  mod.on("using", ({ player, hit: { object, block, adjacent, gridBlock, point }, veto }) => {
    if (object?.body) return;
    // What is in hand may act on the cell in front of the block, which can lie across the border.
    for (const place of [object?.position ?? block ?? point, player.held && adjacent]) {
      const claim = place && claimAt(place);
      if (!claim || admits(claim, player) || (gridBlock && isVisitor(gridBlock.grid, claim))) continue;
      return refuse(claim, player, veto);
    }
  });
}
