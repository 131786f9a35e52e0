import { assertEquals } from "@std/assert";
import { startCluster } from "../support/cluster.ts";
import { MARKET_MOD, openMarket } from "../support/market.ts";
import { sleep, until } from "../support/server.ts";

Deno.test("while bots build, trade and travel, no fault loses an edit or an item, and all clients agree", async (test) => {
  // Content and many ticks are larger than this, and have to be split.
  await using cluster = await startCluster({
    files: { "mods/market.js": MARKET_MOD },
    natsSettings: ["max_payload: 8192"],
  });
  using market = await cluster.explained(() => openMarket(cluster));
  const { local } = cluster, refusals = () => market.traders.flatMap(({ refusals }) => [...refusals]).join("\n");
  const step = (name, { reconnects = 0 }, fault) =>
    test.step(name, () =>
      cluster.explained(async () => {
        const before = market.total("reconnects");
        for (const { refusals } of market.traders) refusals.clear();
        await market.survive(fault);
        assertEquals(Math.min(market.total("reconnects") - before, reconnects || Infinity), reconnects);
      }));
  const spreadOut = () =>
    until(async () => {
      const [main, isle] = await Promise.all(["main", "isle"].map(cluster.ownerOf));
      return main && isle && main !== isle;
    });

  await step("an owner is paused past its lease, and resumes", {}, async () => {
    await spreadOut();
    const paused = await cluster.ownerOf("isle");
    paused.signal("SIGSTOP");
    await until(async () => ![paused, undefined].includes(await cluster.ownerOf("isle")));
    await market.progress();
    paused.signal("SIGCONT");
    await paused.waitFor(/nother host has taken over the world "isle"/);
  });

  await step("a host is killed", {}, async () => {
    // The one that was paused is given a world again.
    await spreadOut();
    await market.progress();
    await (await cluster.ownerOf("main")).stop("harshly");
    await until(() => cluster.ownerOf("main"));
    await local.addHost();
    await spreadOut();
  });

  await step("NATS is restarted", {}, async () => {
    await local.nats.program.stop("harshly");
    await until(() => /host is out of reach/.test(refusals()));
    await local.nats.start();
  });

  await step("PostgreSQL is restarted", {}, async () => {
    await local.postgres.program.stop("harshly");
    await until(() => /database is away, so that was not done/.test(refusals()));
    await sleep(1000);
    await local.postgres.start();
  });

  await step("a gateway is killed", { reconnects: 3 }, () => local.gateways[0].stop("harshly"));

  const secrets = [local.postgres.url, local.nats.url].map((url) => new URL(url).password);
  assertEquals(
    cluster.log.filter((line) =>
      secrets.some((secret) => line.includes(secret)) || /could not be|The world stopped/.test(line)
    ),
    [],
  );
});
