import { StateManager } from "../common/app/state_manager.ts";
import { randomToken } from "../common/client/token.ts";
import { OTHER_VERSION } from "../common/net/protocol.ts";
import { runFrames } from "./frames.ts";
import { loadPlatform, type Platform } from "./platform.ts";
import { play } from "./play.ts";
import { type Claim, JoinState } from "./states/join_state.ts";
import { followAppearance, showAppearance } from "./ui/appearance.ts";
import { element, setPageState } from "./ui/dom.ts";
import { Preferences } from "./ui/preferences.ts";
import { Settings } from "./ui/settings.ts";

function askName(states: StateManager, { preferences }: Platform, message: string): Promise<Claim> {
  return new Promise((resolve) => {
    const join = new JoinState(preferences.get("name", ""), message, (claim) => {
      preferences.set("name", claim.name);
      states.detach(join);
      resolve(claim);
    });
    states.attach(join);
  });
}

function codeOf(link: "admin" | "invite"): string | undefined {
  return location.hash.match(`^#${link}=(\\w{1,64})`)?.[1];
}

/** If that has not helped, as behind a cache that keeps the old page, the player reads why. Joining clears the mark. */
function reloadOnce(): void {
  if (history.state === "reloaded") return;
  history.replaceState("reloaded", "");
  location.reload();
}

async function joinAndPlay(states: StateManager, platform: Platform): Promise<never> {
  followAppearance(platform.settings);
  const token = platform.preferences.get("token", randomToken());
  platform.preferences.set("token", token);
  for (let message = "";;) {
    const claim = await askName(states, platform, message);
    message = await play(states, platform, { ...claim, token, adminCode: codeOf("admin"), invite: codeOf("invite") });
    if (message.includes(OTHER_VERSION)) reloadOnce();
  }
}

const states = new StateManager();
// The first loading screen is seen before there is a platform.
showAppearance(new Settings(new Preferences()));
element("no-script").remove();
document.body.classList.toggle("is-unencrypted", !isSecureContext);
element("reload").onclick = () => location.reload();
// Opening an admin link or an invitation in a tab that already shows the game changes only the fragment.
addEventListener("hashchange", () => location.reload());
Promise.race([
  runFrames(states),
  loadPlatform(states).then((platform) => Promise.race([joinAndPlay(states, platform), platform.workers.failure])),
]).catch((error) => {
  console.error(error);
  element("failure-reason").textContent = `${error instanceof Error ? error.message : error}.`;
  setPageState("failed");
  document.exitPointerLock?.();
  states.clear();
  element("reload").focus();
});
