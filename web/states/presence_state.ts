import { AppState } from "../../common/app/app_state.ts";
import type { Session } from "../../common/client/session.ts";
import { setPageState } from "../ui/dom.ts";
import type { TerrainState } from "./terrain_state.ts";

/** Tells the page when the player is in the world: connected, and with the ground around them drawn. */
export class PresenceState extends AppState {
  readonly #session: Session;
  readonly #terrain: TerrainState;
  #isPresent = false;

  constructor(session: Session, terrain: TerrainState) {
    super("presence");
    this.#session = session;
    this.#terrain = terrain;
    session.events.on("status", ({ status }) => {
      if (status !== "reconnecting") return;
      this.#isPresent = false;
      setPageState("reconnecting");
    });
  }

  /** The frame in which the player arrives is drawn even in a tab without the focus. */
  override get needsDrawing(): boolean {
    return !this.#isPresent && this.#session.status === "online" && this.#terrain.groundDrawn === 1;
  }

  override postRender(): void {
    if (!this.needsDrawing) return;
    this.#isPresent = true;
    setPageState("playing");
  }
}
