import type { AssetManager } from "../../common/assets/asset_manager.ts";
import type { Session } from "../../common/client/session.ts";
import type { BrowserKinds } from "../assets.ts";
import type { Graphics } from "../render/graphics.ts";
import type { FilterState } from "./filter_state.ts";
import { ListeningState } from "./listening_state.ts";

/** Gives the renderer the mods' shaders, again whenever they change, and tells of those that do not compile. */
export class LooksState extends ListeningState {
  readonly #session: Session;
  readonly #graphics: Graphics;
  readonly #assets: AssetManager<BrowserKinds>;
  readonly #filters: FilterState;

  constructor(session: Session, graphics: Graphics, assets: AssetManager<BrowserKinds>, filters: FilterState) {
    super("looks");
    this.#session = session;
    this.#graphics = graphics;
    this.#assets = assets;
    this.#filters = filters;
  }

  protected override initialize(): void {
    this.#load();
    this.keep(this.#session.events.on("content", () => this.#load()));
    this.keep(this.#graphics.on("broken", ({ id, reason }) => this.#tell(id, reason)));
  }

  /** If they do not arrive, the old ones stay. */
  async #load(): Promise<void> {
    const { catalogue } = this.#session, { content } = catalogue;
    const library = await catalogue.fetch("shaders", content.shaders).catch((error) =>
      console.warn("%s", error.message)
    );
    if (library && content === catalogue.content) {
      this.#graphics.setLooks({
        library,
        loadImage: (path) => this.#assets.load({ kind: "image", path }),
      });
      this.#filters.setLibrary(library);
    }
  }

  /** Only a browser can find the fault, so each tells its own player. An admin is likely to be the modder. */
  #tell(id: string, reason: string): void {
    const { role, events } = this.#session,
      isAdmin = role === "admin",
      summary = `The shader "${id}" does not compile, and is left out`;
    console.warn("%s", `${summary}:\n${reason}`);
    for (
      const text of isAdmin ? [`${summary}:`, ...reason.split("\n")] : [`${summary}. The browser's console says why.`]
    ) {
      events.emit("chat", { kind: "error", from: "", text });
    }
  }
}
