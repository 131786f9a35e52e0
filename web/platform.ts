import type { StateManager } from "../common/app/state_manager.ts";
import { downloadCore } from "../common/client/download.ts";
import { Core } from "../common/core/core.ts";
import { connectDevices } from "./input/devices.ts";
import { Focus } from "./input/focus.ts";
import { Input } from "./input/input.ts";
import { isSoftwareRenderer } from "./render/context.ts";
import { Graphics } from "./render/graphics.ts";
import { load } from "./states/loading_state.ts";
import { MeshPool } from "./terrain/mesh_pool.ts";
import { element } from "./ui/dom.ts";
import { Preferences } from "./ui/preferences.ts";
import { Settings } from "./ui/settings.ts";

const VIEW_RADIUS = { hardware: 8, software: 4 };
const MOST_WORKERS = 3;

/** What the page sets up once, and keeps from one stay on the server to the next. */
export interface Platform {
  page: URL;
  core: Core;
  graphics: Graphics;
  /** Whether WebGL runs on the CPU. */
  isSoftware: boolean;
  workers: MeshPool;
  focus: Focus;
  input: Input;
  preferences: Preferences;
  settings: Settings;
  /** The player's choice, or else one that suits the machine. */
  viewRadius(): number;
}

export async function loadPlatform(states: StateManager): Promise<Platform> {
  const page = new URL(".", location.href),
    canvas = element<HTMLCanvasElement>("view"),
    isSoftware = isSoftwareRenderer();
  let module!: WebAssembly.Module, core!: Core, graphics!: Graphics, workers!: MeshPool;
  await load(states, {
    core: {
      label: "Loading the engine",
      async run(): Promise<void> {
        module = await downloadCore(page);
        core = new Core(module, (line) => console.debug("core: %s", line));
      },
    },
    workers: {
      label: "Starting workers",
      after: ["core"],
      run(): Promise<void> {
        const count = Math.max(1, Math.min((navigator.hardwareConcurrency || 2) - 1, MOST_WORKERS));
        workers = new MeshPool(new URL("mesh_worker.js", page), count);
        return workers.start(module);
      },
    },
    graphics: {
      label: "Preparing graphics",
      after: ["core"],
      run: () => void (graphics = new Graphics(canvas, core, isSoftware)),
    },
  });
  const preferences = new Preferences(), focus = new Focus(canvas);
  focus.on("changed", (mode) => document.body.dataset.mode = mode);
  const viewRadius = (): number =>
    preferences.get("viewRadius", isSoftware ? VIEW_RADIUS.software : VIEW_RADIUS.hardware);
  const settings = new Settings(preferences), input = new Input(focus, preferences);
  connectDevices(input, focus, canvas);
  return { page, core, graphics, isSoftware, workers, focus, input, preferences, settings, viewRadius };
}
