import type { AdminStatus } from "../../common/net/admin_status.ts";
import { element } from "../ui/dom.ts";
import type { Api } from "./api.ts";
import { Console } from "./console.ts";
import { Graphs } from "./graphs.ts";
import { createManageDialog } from "./manage_dialog.ts";
import { createModList } from "./mod_list.ts";
import { PlayerList } from "./player_list.ts";
import { setText } from "./rows.ts";
import { duration } from "./wording.ts";
import { WorldMap } from "./world_map.ts";

export function showHealth(text: string, isWell: boolean): void {
  setText(element("health"), text);
  element("health").classList.toggle("alarm", !isWell);
}

/** Returns what hands each status to the panels. */
export function createBoard(api: Api): (status: AdminStatus) => void {
  const graphs = new Graphs(), map = new WorldMap(api), log = new Console(api), showMods = createModList();
  const manage = createManageDialog((line) => log.run(line));
  const players = new PlayerList({ locate: (player) => map.locate(player), manage });
  let startedAt = 0;
  return (status) => {
    const isAfresh = status.startedAt !== startedAt;
    startedAt = status.startedAt;
    graphs.add(status.samples, isAfresh);
    map.show(status, isAfresh);
    log.add(status.log);
    players.show(status);
    showMods(status.mods);
    showHealth(status.isRunning ? "Running" : "The world has stopped", status.isRunning);
    const rate = graphs.latest ? ` · ${Math.round(graphs.latest.ticksPerSecond)} ticks/s` : "";
    setText(element("summary"), `Up ${duration(status.now - startedAt)}${rate} · version ${status.version}`);
  };
}
