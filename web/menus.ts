import type { AppState } from "../common/app/app_state.ts";
import type { Session } from "../common/client/session.ts";
import type { Platform } from "./platform.ts";
import { AccountState } from "./states/account_state.ts";
import { ChatState } from "./states/chat_state.ts";
import { MenuState } from "./states/menu_state.ts";
import { ModalState } from "./states/modal_state.ts";
import { PlayersState } from "./states/players_state.ts";
import type { SceneState } from "./states/scene_state.ts";
import { SettingsState } from "./states/settings_state.ts";
import { StatsState } from "./states/stats_state.ts";
import type { TerrainState } from "./states/terrain_state.ts";

interface Parts {
  session: Session;
  terrain: TerrainState;
  scene: SceneState;
  leave(): void;
}

/** The states of the game's own menus and overlays. */
export function menuStates(platform: Platform, { session, terrain, scene, leave }: Parts): AppState[] {
  const stats = new StatsState(platform, session, terrain);
  return [
    new ChatState(platform, session),
    new MenuState(platform, { scene, stats, leave }),
    new SettingsState(platform, session),
    new PlayersState(platform, session),
    new AccountState(platform, session),
    new ModalState(platform.focus),
    stats,
  ];
}
