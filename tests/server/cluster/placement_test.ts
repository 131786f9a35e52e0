import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { dutiesOf } from "../../../server/cluster/placement.ts";

Deno.test("hosts that each do their own part end with even shares, and never reach for the same shard", async () => {
  const anyCluster = fc.record({
    runs: fc.array(fc.constantFrom("m", "m", "other"), { maxLength: 4 }),
    owners: fc.array(fc.nat(7)),
  });
  await fc.assert(
    fc.property(anyCluster, ({ runs, owners }) => {
      const members = ["m", ...runs].map((runs, i) => ({ id: `h${i}`, about: { role: "host", runs } }));
      const fit = members.filter(({ about }) => about.runs === "m").map(({ id }) => id);
      const isUnfit = (id) => members.some((member) => member.id === id) && !fit.includes(id);
      const shards = owners.map((owner, i) => ({
        name: `s${i}`,
        owner: owner === 7 || isUnfit(`h${owner}`) ? null : `h${owner}`,
      }));
      const outlook = { members: [...members, { id: "g", about: { role: "gateway" } }], shards, mods: "m" };
      for (let round = 0, isBusy = true; isBusy; round++) {
        const duties = members.map(({ id }) => ({ id, ...dutiesOf(id, outlook) })),
          taken = duties.flatMap(({ take }) => take);
        assert(round <= 2 * shards.length && new Set(taken).size === taken.length);
        for (const { id, take, hasTooMany } of duties) {
          for (const shard of take) shard.owner = id;
          if (hasTooMany) shards.find(({ owner }) => owner === id).owner = null;
        }
        isBusy = taken.length > 0 || duties.some(({ hasTooMany }) => hasTooMany);
      }
      const counts = fit.map((id) => shards.filter(({ owner }) => owner === id).length);
      assertEquals(counts.reduce((sum, count) => sum + count), shards.length);
      assert(Math.max(...counts) - Math.min(...counts) <= 1);
    }),
    { seed: 1 },
  );
});
