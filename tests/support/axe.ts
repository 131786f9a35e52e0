import axe from "axe-core";

/** What axe-core finds serious or critical on the page as it is now, one line for each element. */
export async function seriousViolations(page) {
  // The page's content security policy would refuse a script tag.
  if (!await page.evaluate("!!globalThis.axe")) await page.evaluate(`${axe.source};undefined`);
  const violations = await page.evaluate(async () =>
    (await globalThis.axe.run({ resultTypes: ["violations"], preload: false })).violations
  );
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map(({ target, failureSummary }) => `${id} at ${target}: ${failureSummary}`));
}
