import { isDiskFull } from "./schema.ts";

/** Why a job on files failed, in a host's words where the system's are poor. */
export function reasonOf(error: unknown): string {
  if (isDiskFull(error)) return "the disk is full";
  return error instanceof Error ? error.message : String(error);
}
