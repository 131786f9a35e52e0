import { assertEquals } from "@std/assert";
import { Bench } from "../../server/modding/testing/bench.ts";
import { TestPlayer } from "../../server/modding/testing/test_player.ts";
import { coreBytes } from "../support/core.ts";
import { bundledMods } from "../support/simulation.ts";

const UNTOUCHED = { isOn: undefined, revealed: "all" };

function open() {
  const bench = new Bench(
    coreBytes,
    ["base", "claims"].map((id) => bundledMods.find(({ source }) => source?.id === id).source),
  );
  const told = new Map(), tick = bench.tick.bind(bench);
  bench.tick = (...all) => {
    const news = tick(...all);
    for (const { session, reply } of news.direct) told.set(`${session} ${reply.type}`, reply);
    return news;
  };
  /** What the browser of a session has last been told. */
  const sightOf = (session) => {
    const { hasAllPlayers = true, players } = told.get(`${session} revealed`) ?? {};
    const { silhouette } = JSON.parse(told.get(`${session} tuning`)?.json ?? "{}");
    return { isOn: silhouette?.isOn, revealed: hasAllPlayers ? "all" : players };
  };
  return { bench, sightOf, join: (session, name) => new TestPlayer(bench, session, name, false) };
}

Deno.test("a player sees those whom they trust through walls, only while one is online", () => {
  const { bench, sightOf, join } = open(), ada = join(1, "Ada");
  join(2, "Eve");
  ada.say("/trust bOB");
  assertEquals(sightOf(1), UNTOUCHED);
  const bob = join(3, "Bob");
  assertEquals([1, 2, 3].map(sightOf), [{ isOn: true, revealed: [3] }, UNTOUCHED, UNTOUCHED]);
  ada.say("/trust Eve");
  bench.restart();
  assertEquals(sightOf(1), { isOn: true, revealed: [2, 3] });
  bob.leave();
  assertEquals(sightOf(1), { isOn: true, revealed: [2] });
  ada.leave();
  const again = join(4, "Ada");
  assertEquals(sightOf(4), { isOn: true, revealed: [2] });
  again.say("/untrust Eve");
  assertEquals(sightOf(4), UNTOUCHED);
  join(5, "Bob").leave();
  assertEquals(sightOf(4), UNTOUCHED);
});

Deno.test("a second friend does not switch the silhouette back on", () => {
  const { sightOf, join } = open(), ada = join(1, "Ada");
  join(2, "Bob");
  for (const line of ["/trust Bob", "/trust Cy", "/filter silhouette off"]) ada.say(line);
  join(3, "Cy");
  assertEquals(sightOf(1), { isOn: false, revealed: [2, 3] });
});
