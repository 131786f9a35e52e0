// The client that browsers and bots run, on a network in memory, with the stack's manual clock.
import { StateManager } from "../../common/app/state_manager.ts";
import { Session } from "../../common/client/session.ts";
import { MemoryNetwork } from "../../server/net/memory_network.ts";
import { testCore } from "./core.ts";
import { openStack } from "./stack.ts";

/** Models are fetched from here, and so are placeholders. */
const NO_PAGE = new URL("memory://game/");

export async function openNetwork(weather, options) {
  const stack = await openStack(options), network = new MemoryNetwork(stack.gateway, weather), managers = [];
  const tick = async (count = 1) => {
    for (let i = 0; i < count; i++) {
      for (const states of managers) states.frame(0.05);
      network.advance(25);
      await stack.tick();
      network.advance(25);
    }
  };
  /** Resolves with the ticks that it took. */
  const until = async (condition, most = 1200) => {
    for (let ticks = 0; ticks <= most; ticks++, await tick()) if (condition()) return ticks;
    throw new Error(`waited ${most} ticks for ${condition}`);
  };
  /** It has begun to join. `said` collects the chat. */
  const open = (name, { viewRadius = 2, transport = network.transport, ...more } = {}) => {
    const credentials = { name, token: name.padEnd(16, "-"), ...more }, states = new StateManager();
    const session = Object.assign(new Session(testCore(), NO_PAGE, credentials, viewRadius, transport), { said: [] });
    session.events.on("chat", ({ text }) => session.said.push(text));
    states.attach(session);
    managers.push(states);
    session.join().catch((error) => session.refusal = error.message);
    return session;
  };
  const join = async (name, options) => {
    const session = open(name, options);
    await until(() => session.status === "online" && session.player.hasGround);
    return session;
  };
  const close = () => (managers.forEach((states) => states.clear()), stack.host.close());
  return { stack, network, weather: network.weather, tick, until, open, join, [Symbol.asyncDispose]: close };
}
