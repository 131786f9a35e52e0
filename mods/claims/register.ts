import type { Storage } from "hewn";
import type { Plot, Spot } from "./plot.ts";
import { PlotIndex } from "./plot_index.ts";

export interface Claim extends Plot {
  id: number;
  world: string;
  owner: string;
}

function keyOf(name: string): string {
  return name.normalize("NFKC").toLowerCase();
}

export function isSameName(a: string, b: string): boolean {
  return a === b || keyOf(a) === keyOf(b);
}

/** Who owns what, and whom they trust. Each change is saved. */
export class Register {
  readonly #storage: Storage;
  readonly #claims = new Map<number, Claim>();
  readonly #indices = new Map<string, PlotIndex<Claim>>();
  readonly #friends = new Map<string, readonly string[]>();

  constructor(storage: Storage) {
    this.#storage = storage;
    for (const key of storage.keys()) if (key.startsWith("claim:")) this.#file(storage.get<Claim>(key)!);
  }

  /** The oldest first. */
  get all(): Claim[] {
    return [...this.#claims.values()].sort((a, b) => a.id - b.id);
  }

  ownedBy(name: string): Claim[] {
    return this.all.filter(({ owner }) => isSameName(owner, name));
  }

  find(id: number): Claim | undefined {
    return this.#claims.get(id);
  }

  at(world: string, { x, z }: Spot): Claim | undefined {
    return this.#indices.get(world)?.at(Math.floor(x), Math.floor(z));
  }

  touching(world: string, plot: Plot): Claim[] {
    return this.#indices.get(world)?.touching(plot) ?? [];
  }

  add(world: string, owner: string, plot: Plot): Claim {
    const claim = { ...plot, id: (this.#storage.get<number>("lastId") ?? 0) + 1, world, owner };
    this.#storage.set("lastId", claim.id);
    this.#storage.set(`claim:${claim.id}`, claim);
    this.#file(claim);
    return claim;
  }

  remove(claim: Claim): void {
    this.#storage.delete(`claim:${claim.id}`);
    this.#claims.delete(claim.id);
    this.#indices.get(claim.world)!.delete(claim);
  }

  friendsOf(owner: string): readonly string[] {
    return this.#friends.getOrInsertComputed(keyOf(owner), (key) => this.#storage.get(`friends:${key}`) ?? []);
  }

  setFriends(owner: string, names: readonly string[]): void {
    this.#storage.set(`friends:${keyOf(owner)}`, names);
    this.#friends.set(keyOf(owner), names);
  }

  /** Whether it is the owner, or a friend of theirs. */
  trusts({ owner }: Claim, name: string): boolean {
    return isSameName(owner, name) || this.friendsOf(owner).some((friend) => isSameName(friend, name));
  }

  #file(claim: Claim): void {
    this.#claims.set(claim.id, claim);
    this.#indices.getOrInsertComputed(claim.world, () => new PlotIndex()).add(claim);
  }
}
