import type { AssetManager } from "../../common/assets/asset_manager.ts";
import type { Session } from "../../common/client/session.ts";
import type { BrowserKinds } from "../assets.ts";
import type { Platform } from "../platform.ts";
import type { Icons } from "../ui/icons.ts";
import { ListeningState } from "./listening_state.ts";

export class PanelState extends ListeningState {
  readonly surfaces = { isPointedAt: false, press: (): boolean => false, release: (): void => {} };

  constructor(_platform: Platform, _parts: { session: Session; assets: AssetManager<BrowserKinds>; icons: Icons }) {
    super("panels");
  }
}
