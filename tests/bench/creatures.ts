// The processor time of a tick with 100 active creatures, sim and commit together, beside one with survival off.
import process from "node:process";
import { openTestWorld } from "hewn/testing";

const TICKS = 600;

async function tickMs({ isOn = true, species = "", isWalledIn = false }) {
  const world = await openTestWorld(new URL("../../mods/survival", import.meta.url));
  world.fill(-50, -1, -50, 50, -1, 50, "base:grass");
  world.time = 20;
  for (const line of ["sheep 0", "prowlers 0", `survival ${isOn}`]) world.command(`setting ${line}`);
  if (isWalledIn) world.fill(-1, 0, -1, 1, 2, 1, "base:stone"), world.fill(0, 0, 0, 0, 1, 0, "air");
  const ada = world.join("Ada");
  for (let i = 0; species && i < 100; i++) {
    world.getTemplate(`survival:${species}`).createAt(Math.cos(i) * (6 + i / 10), 0, Math.sin(i) * (6 + i / 10));
  }
  ada.press({}, 10);
  const start = process.cpuUsage();
  ada.press({}, TICKS / 20);
  const { user, system } = process.cpuUsage(start);
  return { ms: Number(((user + system) / 1000 / TICKS).toFixed(2)) };
}

export async function benchCreatures() {
  const { ms: baselineMs } = await tickMs({ isOn: false });
  return {
    sheep: { ...await tickMs({ species: "sheep" }), baselineMs },
    prowlers: { ...await tickMs({ species: "prowler" }), baselineMs },
    "prowlers with no way": { ...await tickMs({ species: "prowler", isWalledIn: true }), baselineMs },
  };
}
