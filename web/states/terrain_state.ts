import type { Session } from "../../common/client/session.ts";
import type { Platform } from "../platform.ts";
import type { BlockArt } from "../render/block_textures.ts";
import { toImageData } from "../render/images.ts";
import { TerrainBuilder } from "../terrain/terrain_builder.ts";
import { Emitter } from "../../common/app/emitter.ts";
import { BlockTable } from "../../common/voxel/block_table.ts";
import type { Content } from "../../common/voxel/blocks.ts";
import { ListeningState } from "./listening_state.ts";

/** The ground counts as drawn when every chunk within this many blocks is. */
const GROUND_MARGIN = 32;

/** Turns what the server sends into textures and meshes. */
export class TerrainState extends ListeningState {
  readonly events: Emitter<{ art: BlockArt }> = new Emitter();
  art: BlockArt = { blocks: new BlockTable(), images: [] };
  /** Resolves when the latest textures are on the GPU. */
  artReady: Promise<void> = Promise.resolve();
  readonly #platform: Platform;
  readonly #session: Session;
  readonly #builder: TerrainBuilder;
  #isRestoring = false;

  constructor(platform: Platform, session: Session) {
    super("terrain");
    const { graphics, workers } = platform;
    this.#platform = platform;
    this.#session = session;
    this.#builder = new TerrainBuilder(session.terrain, (chunk) => workers.mesh(chunk), graphics);
    // The welcome may come before the first frame, so this cannot wait for `initialize`.
    session.events.on("content", (content) => {
      this.artReady = this.#takeContent(content);
      // While joining, the loading screen tells of a failure. Later, the old pictures stay.
      this.artReady.catch((error) => console.warn("%s", error.message));
    });
  }

  /** From 0 to 1. */
  get groundDrawn(): number {
    return this.#builder.shareShownAround(this.#session.player.body, GROUND_MARGIN);
  }

  get backlog(): number {
    return this.#builder.backlog;
  }

  /** A lost context leaves the canvas blank, so the land is drawn once when it is back. */
  override get needsDrawing(): boolean {
    return this.#isRestoring && this.backlog === 0;
  }

  protected override initialize(): void {
    this.keep(this.#platform.graphics.on("restored", () => {
      this.#isRestoring = true;
      this.#builder.rebuildAll();
    }));
    this.keep(() => this.#builder[Symbol.dispose]());
  }

  /** Slow frames get more time, or a slow machine would never catch up. */
  override update(seconds: number): void {
    this.#builder.work(Math.max(5, Math.min(seconds * 300, 60)));
  }

  override postRender(): void {
    if (this.needsDrawing) this.#isRestoring = false;
  }

  async #takeContent(content: Content): Promise<void> {
    const { textures, maps: hash } = content, { blocks } = this.#session.catalogue;
    this.#platform.workers.defineStates(content);
    this.#platform.graphics.setShadings(blocks);
    const [images, maps] = await Promise.all(
      [textures, hash].map((hash) => this.#session.catalogue.fetch("textures", hash)),
    );
    // Newer content may have overtaken this.
    if (content !== this.#session.catalogue.content) return;
    this.art = { blocks, images: images.map(toImageData), maps };
    this.#platform.graphics.setArt(this.art);
    this.events.emit("art", this.art);
  }
}
