// What stands in where a host has set nothing.
import type { Config } from "./config.ts";

/** The environment's, or else the one that is kept with the world. */
export async function adminToken(kept: () => Promise<string>): Promise<string> {
  return Deno.env.get("HEWN_ADMIN_TOKEN")?.trim() || await kept();
}

/** What a new world is made with. */
export function newWorldOf({ seed, generator }: Config): { seed: number; generator?: string } {
  return { seed: seed ?? crypto.getRandomValues(new Int32Array(1))[0], generator };
}
