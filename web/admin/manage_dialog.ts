import type { PlayerStatus } from "../../common/net/admin_status.ts";
import { ROLES } from "../../common/net/roles.ts";
import { element } from "../ui/dom.ts";
import type { Answer } from "./api.ts";

/** Returns what opens the dialog for a player. Each button runs a command, so it is logged like any other. */
export function createManageDialog(run: (line: string) => Promise<Answer>): (player: PlayerStatus) => void {
  const dialog = element<HTMLDialogElement>("manage"), reason = element<HTMLInputElement>("manage-reason");
  const role = element<HTMLSelectElement>("manage-role"), time = element<HTMLSelectElement>("manage-time");
  const problem = element("manage-problem");
  let player: PlayerStatus;
  // A reason that starts with a digit would be taken for a time.
  const sentence = (): string => `${time.value} ${reason.value.trim().replace(/^\d.*/, "($&)")}`;
  const commands: Record<string, () => string> = {
    "set-role": () => `role ${player.name} ${role.value}`,
    kick: () => `kick ${player.name} ${reason.value}`,
    mute: () => player.isMuted ? `unmute ${player.name}` : `mute ${player.name} ${sentence()}`,
    ban: () => `ban ${player.name} ${sentence()}`,
  };
  for (const [name, lineOf] of Object.entries(commands)) {
    element(`manage-${name}`).addEventListener("click", async () => {
      const { ok, output } = await run(lineOf().replace(/\s+/g, " ").trim());
      if (ok) dialog.close();
      else problem.textContent = output.join(" ");
    });
  }
  role.append(...ROLES.map((name) => new Option(name)));
  element("manage-close").addEventListener("click", () => dialog.close());
  return (chosen) => {
    player = chosen;
    element("manage-name").textContent = player.name;
    element("manage-mute").textContent = player.isMuted ? "Unmute" : "Mute";
    role.value = player.role;
    reason.value = problem.textContent = "";
    dialog.showModal();
  };
}
