import { StateManager } from "../common/app/state_manager.ts";
import { randomToken } from "../common/client/token.ts";
import { runFrames } from "./frames.ts";
import { loadPlatform, type Platform } from "./platform.ts";
import { play } from "./play.ts";
import { JoinState } from "./states/join_state.ts";
import { followAppearance, showAppearance } from "./ui/appearance.ts";
import { element, setPageState } from "./ui/dom.ts";
import { Preferences } from "./ui/preferences.ts";
import { Settings } from "./ui/settings.ts";

function askName(states: StateManager, { preferences }: Platform, message: string): Promise<string> {
  return new Promise((resolve) => {
    const join = new JoinState(preferences.get("name", ""), message, (name) => {
      preferences.set("name", name);
      states.detach(join);
      resolve(name);
    });
    states.attach(join);
  });
}

async function joinAndPlay(states: StateManager, platform: Platform): Promise<never> {
  followAppearance(platform.settings);
  const token = platform.preferences.get("token", randomToken());
  platform.preferences.set("token", token);
  for (let message = "";;) {
    const name = await askName(states, platform, message);
    const adminCode = location.hash.match(/^#admin=(\w{1,64})/)?.[1];
    message = await play(states, platform, { name, token, adminCode });
  }
}

const states = new StateManager();
// The first loading screen is seen before there is a platform.
showAppearance(new Settings(new Preferences()));
element("no-script").remove();
element("reload").onclick = () => location.reload();
// Opening the admin link in a tab that already shows the game changes only the fragment.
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
