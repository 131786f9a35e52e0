import { AppState } from "../../common/app/app_state.ts";
import type { Session } from "../../common/client/session.ts";
import type { Platform } from "../platform.ts";
import { element } from "../ui/dom.ts";
import type { TerrainState } from "./terrain_state.ts";

const REFRESH_SECONDS = 0.25;

/** The overlay of figures. It starts disabled. */
export class StatsState extends AppState {
  readonly #platform: Platform;
  readonly #session: Session;
  readonly #terrain: TerrainState;
  #frames = 0;
  #seconds = 0;
  #lastSeconds = 0;

  constructor(platform: Platform, session: Session, terrain: TerrainState) {
    super("stats");
    this.#platform = platform;
    this.#session = session;
    this.#terrain = terrain;
    this.isEnabled = false;
  }

  protected override onEnable(): void {
    element("stats").hidden = false;
  }

  protected override onDisable(): void {
    element("stats").hidden = true;
  }

  override update(seconds: number): void {
    this.#lastSeconds = seconds;
  }

  /** Only frames that are drawn count. */
  override postRender(): void {
    this.#frames++;
    this.#seconds += this.#lastSeconds;
    if (this.#seconds < REFRESH_SECONDS) return;
    const { player: { body }, target, catalogue: { blocks }, pingMs } = this.#session,
      { counts: { drawCalls, quads } = { drawCalls: 0, quads: 0 }, census = {} } = this.#platform.graphics.gpu ?? {};
    const { memoryBytes, liveBytes } = this.#platform.core.statistics();
    const { shown, gaps } = this.#session.far.coverage;
    const megabytes = (bytes: number): string => (bytes / 2 ** 20).toFixed(1);
    const rows = {
      "Frame time": `${(this.#seconds / this.#frames * 1000).toFixed(1)} ms`,
      "Draw calls": drawCalls,
      "Quads": quads,
      "GPU objects": Object.values(census).reduce((sum, count) => sum + count, 0),
      "Chunks to do": this.#terrain.backlog,
      "Far tiles": `${shown.length}${gaps.length > 0 ? ", with gaps" : ""}`,
      "WASM memory": `${megabytes(memoryBytes)} MB, ${megabytes(liveBytes)} in use`,
      "Position": [body.x, body.y, body.z].map((value) => value.toFixed(2)).join(" "),
      "Target": target?.block
        ? `${Object.values(target.block.block).join(" ")} ${blocks.byState(target.block.state)?.id ?? "unknown"}`
        : target?.object.template ?? "none",
      "Ping": `${pingMs} ms`,
      "Poses": this.#session.hasDatagrams ? "datagrams" : "WebSocket",
    };
    element("stats").textContent = Object.entries(rows).map(([name, value]) => name.padEnd(14) + value).join("\n");
    this.#frames = this.#seconds = 0;
  }
}
