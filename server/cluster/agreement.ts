import { createHash } from "node:crypto";
import type { Log } from "../host/log.ts";
import type { ModPackage } from "../modding/package.ts";
import type { About, Outlook } from "../store/postgres/leases.ts";

/** Hosts do not all notice a change in the same moment. */
const PATIENT_LOOKS = 6;

interface ModSet {
  hash: string;
  each: Record<string, string>;
  mods: ModPackage[];
}

/** Where a mod lies is no part of it, and all versions of one that cannot be read count as the same. */
function setOf(mods: ModPackage[]): ModSet {
  const entries = mods.map((mod) => [mod.id, "source" in mod ? mod.hash.slice(0, 16) : "unreadable"]).reverse();
  const each = Object.fromEntries(Object.entries(Object.fromEntries(entries) as Record<string, string>).sort());
  return { hash: createHash("sha256").update(JSON.stringify(each)).digest("hex").slice(0, 16), each, mods };
}

/**
 * Hosts run only the mods that the cluster has agreed on, so that a world stays the same whoever takes it. A new set is
 * agreed on once every living host has it. Until then, those that have it already go on with the old one.
 */
export class Agreement {
  readonly #log: Log;
  #onDisk: ModSet;
  #agreed?: ModSet;
  #complaint = "";
  #looks = 0;

  constructor(mods: ModPackage[], log: Log) {
    this.#onDisk = setOf(mods);
    this.#log = log;
  }

  /** Undefined if this host does not have them. */
  get mods(): ModPackage[] | undefined {
    return this.#agreed?.mods;
  }

  get about(): Pick<About, "mods" | "runs"> {
    const { hash, each } = this.#onDisk;
    return { mods: { hash, each }, runs: this.#agreed?.hash };
  }

  offer(mods: ModPackage[]): void {
    this.#onDisk = setOf(mods);
  }

  /** The hash that the cluster should change to, if any. */
  proposal({ members, mods }: Outlook): string | undefined {
    const { hash } = this.#onDisk, hosts = members.filter(({ about }) => about.role === "host");
    return hash !== mods && hosts.every(({ about }) => about.mods?.hash === hash) ? hash : undefined;
  }

  follow({ members, mods: agreed }: Outlook): void {
    const own = this.#onDisk;
    this.#agreed = [own, this.#agreed].find((set) => set?.hash === agreed);
    const other = own.hash === agreed
      ? undefined
      : members.find(({ about }) => about.mods && about.mods.hash !== own.hash);
    const theirs = other?.about.mods?.each ?? own.each;
    const differing = Object.keys({ ...own.each, ...theirs }).filter((id) => own.each[id] !== theirs[id]).join(", ");
    const outcome = this.#agreed
      ? "The earlier mods run until all hosts have the same"
      : "It runs no world until they agree";
    const complaint = differing && `This host's mods differ from those of ${other!.id} in: ${differing}. ${outcome}.`;
    this.#looks = complaint === this.#complaint ? this.#looks + 1 : 1;
    this.#complaint = complaint;
    if (complaint && this.#looks === (this.#agreed ? PATIENT_LOOKS : 1)) {
      this.#log(this.#agreed ? "warn" : "error", complaint);
    }
  }
}
