import { Hono } from "hono";
import type { Config } from "../config/config.ts";
import type { Gateway } from "../gateway/gateway.ts";
import type { Guards } from "../gateway/guards.ts";
import type { WorldStore } from "../store/store.ts";

export function createAdminApp(_parts: { gateway: Gateway; guards: Guards; store: WorldStore; config: Config }): Hono {
  return new Hono();
}
