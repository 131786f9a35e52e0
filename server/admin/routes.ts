import { type Context, Hono, type MiddlewareHandler } from "hono";
import { gzipSync } from "node:zlib";
import { type AdminStatus, type LogEntry, TILE_SIZE } from "../../common/net/admin_status.ts";
import { WORLD_LIMIT } from "../../common/voxel/coordinates.ts";
import project from "../../deno.json" with { type: "json" };
import type { Config } from "../config/config.ts";
import type { Gateway } from "../gateway/gateway.ts";
import { type Guards, refuse } from "../gateway/guards.ts";
import { staticFile } from "../gateway/static_files.ts";
import type { WorldStore } from "../store/store.ts";
import { type MapPalette, mapPaletteOf } from "./map_palette.ts";
import { MapTiles, MOST_WAITING_TILES } from "./map_tiles.ts";
import { metricsOf } from "./metrics.ts";
import type { Monitor } from "./monitor.ts";
import { PROMETHEUS_TYPE } from "./prometheus.ts";
import type { Tail } from "./tail.ts";

const LAST_TILE = Math.ceil(WORLD_LIMIT / TILE_SIZE);

export interface AdminParts {
  gateway: Gateway;
  guards: Guards;
  store: Pick<WorldStore, "readColumn" | "readChunk">;
  monitor: Monitor;
  logTail: Tail<LogEntry>;
  config: Pick<Config, "metrics">;
  /** The page, by file name. */
  files: Record<string, Uint8Array<ArrayBuffer>>;
}

const uncached: MiddlewareHandler = (context, next) => (context.header("Cache-Control", "no-store"), next());

/** A cursor from before a restart counts as none. */
function statusOf({ gateway, monitor, logTail }: AdminParts, after: string): AdminStatus {
  const { startedAt, samples, changedTiles, vitals: { mods, worlds } } = monitor;
  const [start, ...counts] = /^\d{1,15}(-\d{1,15}){3}$/.test(after) ? after.split("-").map(Number) : [];
  const [logged, sampled, changed] = start === startedAt ? counts : [0, 0, changedTiles.count];
  return {
    cursor: [startedAt, logTail.count, samples.count, changedTiles.count].join("-"),
    version: project.version,
    startedAt,
    now: Date.now(),
    isRunning: gateway.isRunning,
    players: monitor.players,
    mods,
    worlds,
    log: logTail.after(logged),
    samples: samples.after(sampled),
    changedTiles: changedTiles.after(changed),
  };
}

function mapRoute({ gateway, store }: AdminParts): (context: Context) => Promise<Response> {
  const tiles = new MapTiles(store);
  let paletteOf = (): MapPalette => mapPaletteOf({ blocks: [], images: [] });
  gateway.on("heard", (message) => {
    if (message.type !== "opened") return;
    const { blocks, images } = message.content;
    let palette: MapPalette | undefined;
    paletteOf = () => palette ??= mapPaletteOf({ blocks, images });
  });
  return async (context) => {
    const [world, x, z] = ["world", "x", "z"]
      .map((name) => Number(context.req.query(name)?.match(/^-?\d{1,10}$/)?.[0]));
    if (!(world >= 0 && Math.abs(x) <= LAST_TILE && Math.abs(z) <= LAST_TILE)) {
      return refuse(context, 400, `give a world's number as world, and whole numbers within ±${LAST_TILE} as x and z`);
    }
    if (tiles.isBusy) return refuse(context, 429, `${MOST_WAITING_TILES} tiles are waiting already`);
    const pixels = await tiles.draw([world, x, z], paletteOf());
    if (!pixels) return context.body(null, 204);
    context.header("Content-Type", "application/octet-stream");
    if (!context.req.header("Accept-Encoding")?.includes("gzip")) return context.body(pixels.buffer);
    return context.body(new Uint8Array(gzipSync(pixels.buffer, { level: 1 })), 200, { "Content-Encoding": "gzip" });
  };
}

/** `/metrics`, the admin page, and its data. The page itself holds no secret, so it needs no token. */
export function createAdminApp(parts: AdminParts): Hono {
  const { gateway, guards, monitor, config, files } = parts, app = new Hono();
  for (const [name, bytes] of Object.entries(files)) {
    app.get(`/${name.replace(/\.html$/, "")}`, staticFile(name, bytes));
  }
  // With the slash, the page's relative addresses would lead astray.
  app.get("/admin/", (context) => context.redirect("../admin"));

  app.use("/metrics", uncached, ...config.metrics.public ? [] : [guards.adminOnly]);
  app.get("/metrics", (context) => context.body(metricsOf(monitor, gateway), 200, { "Content-Type": PROMETHEUS_TYPE }));

  app.use("/api/admin/*", uncached, guards.adminOnly);
  app.get("/api/admin/status", (context) => context.json(statusOf(parts, context.req.query("after") ?? "")));
  app.get("/api/admin/map", mapRoute(parts));
  return app;
}
