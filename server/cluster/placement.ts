// Which host should have which shard. All hosts apply the same rule to the same outlook, and each does only its own part.
import type { Outlook } from "../store/postgres/leases.ts";

export interface Duties {
  /** Shards without a living owner, which fall to this host. */
  take: Outlook["shards"];
  /** Whether it should give one up, because another host has at least two fewer. */
  hasTooMany: boolean;
}

export function dutiesOf(host: string, { members, shards, mods }: Outlook): Duties {
  const fit = members.filter(({ about }) => about.role === "host" && about.runs === mods).map(({ id }) => id);
  const counts = new Map(fit.map((id) => [id, shards.filter(({ owner }) => owner === id).length]));
  const orphans = shards.filter(({ owner }) => !members.some(({ id }) => id === owner));
  const [busiest] = fit.toSorted((a, b) => counts.get(b)! - counts.get(a)!), least = Math.min(...counts.values());
  const hasTooMany = orphans.length === 0 && busiest === host && counts.get(host)! >= least + 2;
  const take = orphans.filter(() => {
    const [idlest] = fit.toSorted((a, b) => counts.get(a)! - counts.get(b)!);
    counts.set(idlest, counts.get(idlest)! + 1);
    return idlest === host;
  });
  return { take, hasTooMany };
}
