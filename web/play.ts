import type { AppState } from "../common/app/app_state.ts";
import type { StateManager } from "../common/app/state_manager.ts";
import { TaskError } from "../common/app/task_graph.ts";
import { type Credentials, Session } from "../common/client/session.ts";
import { webTransports } from "../common/client/web_transports.ts";
import { createAssets } from "./assets.ts";
import { nextFrame } from "./frames.ts";
import { menuStates } from "./menus.ts";
import { UiAssets } from "./panels/ui_assets.ts";
import type { Platform } from "./platform.ts";
import { Captions } from "./render/captions.ts";
import { CameraState } from "./states/camera_state.ts";
import { ContextState } from "./states/context_state.ts";
import { ControlsState } from "./states/controls_state.ts";
import { FingerState } from "./states/finger_state.ts";
import { HintState } from "./states/hint_state.ts";
import { TouchLayoutState } from "./states/touch_layout_state.ts";
import { FilterState } from "./states/filter_state.ts";
import { MinimapState } from "./states/minimap_state.ts";
import { PhotoPanelState } from "./states/photo_panel_state.ts";
import { PhotoState } from "./states/photo_state.ts";
import { QualityState } from "./states/quality_state.ts";
import { FarState } from "./states/far_state.ts";
import { FilesState } from "./states/files_state.ts";
import { PlacingState } from "./states/placing_state.ts";
import { SoundState } from "./states/sound_state.ts";
import { BuildingState } from "./states/building_state.ts";
import { HotbarState } from "./states/hotbar_state.ts";
import { load } from "./states/loading_state.ts";
import { LooksState } from "./states/looks_state.ts";
import { PanelState } from "./states/panel_state.ts";
import { MeterState } from "./states/meter_state.ts";
import { MovementState } from "./states/movement_state.ts";
import { NameTagState } from "./states/name_tag_state.ts";
import { InventoryState } from "./states/inventory_state.ts";
import { RadialMenuState } from "./states/radial_menu_state.ts";
import { Icons } from "./ui/icons.ts";
import { ParticleState } from "./states/particle_state.ts";
import { PresenceState } from "./states/presence_state.ts";
import { SceneState } from "./states/scene_state.ts";
import { ShapeState } from "./states/shape_state.ts";
import { SurfaceState } from "./states/surface_state.ts";
import { TerrainState } from "./states/terrain_state.ts";

const LAND_PATIENCE_MS = 60_000;

async function waitForLand(session: Session, terrain: TerrainState, report: (done: number) => void): Promise<void> {
  // A hidden tab loads slowly, so only the time that it is seen counts.
  for (let waited = 0; terrain.groundDrawn < 1; waited += document.hidden ? 0 : 20) {
    if (session.status === "closed") throw new Error("the connection ended");
    if (waited > LAND_PATIENCE_MS) throw new Error("the server sends none");
    report(terrain.groundDrawn);
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
}

/** The states that show and steer the game, in the order that they run. */
function playingStates(
  platform: Platform,
  session: Session,
  terrain: TerrainState,
  movement: MovementState,
  leave: () => void,
): AppState[] {
  const { focus, input, graphics } = platform, icons = new Icons(session.catalogue, terrain);
  const shapes = new ShapeState(session, input, icons), particles = new ParticleState(session, terrain);
  const building = new BuildingState(session, platform, shapes, particles);
  const assets = createAssets(session), placing = new PlacingState(session, platform);
  const view = new CameraState(session, platform), minimap = new MinimapState(session, platform);
  const quality = new QualityState(platform, terrain),
    filters = new FilterState(session, platform, quality);
  const panel = new PhotoPanelState({ session, focus, graphics, view, chain: filters.chain });
  const panelParts = { session, icons, assets: new UiAssets(session, assets) };
  const surfaces = building.surfaces = new SurfaceState(platform, panelParts);
  const far = new FarState(platform, session, view);
  const scene = new SceneState(graphics, {
    session,
    terrain,
    building,
    shapes,
    placing,
    particles,
    captions: new Captions(assets),
    view,
    far,
    quality,
    filters,
    minimap,
    surfaces,
  });
  return [
    new ContextState(session, input),
    new FingerState(platform, { session, view, movement, building, placing }),
    new TouchLayoutState(platform),
    new HintState(platform),
    new ControlsState(input),
    new FilesState(session),
    new LooksState(session, graphics, assets, filters),
    placing,
    new HotbarState(session, input, icons),
    shapes,
    building,
    particles,
    quality,
    filters,
    new PhotoState(platform, view, () => panel.shoot()),
    panel,
    view,
    far,
    new SoundState(platform, { session, assets, camera: view.camera, particles }),
    minimap,
    surfaces,
    scene,
    new MeterState(session.hands),
    new NameTagState(session, view.camera),
    new PanelState(platform, panelParts),
    new InventoryState(session, platform, icons),
    new RadialMenuState(session.hands, platform),
    ...menuStates(platform, { session, terrain, scene, leave }),
    new PresenceState(session, terrain),
  ];
}

/** One stay on the server, from joining to leaving. Resolves with what to tell the player on the join screen. */
export async function play(states: StateManager, platform: Platform, credentials: Credentials): Promise<string> {
  const session = new Session(platform.core, platform.page, credentials, platform.viewRadius(), webTransports);
  const terrain = new TerrainState(platform, session), end = Promise.withResolvers<string>();
  const movement = new MovementState(session.controls, platform);
  const playing = playingStates(platform, session, terrain, movement, () => end.resolve(""));
  session.events.on("status", ({ status, reason }) => status === "closed" && end.resolve(reason));
  states.attach(movement, session, terrain);
  // A state that never saw a frame is not cleaned up, and a refusal can come that fast.
  await nextFrame();
  try {
    await load(states, {
      connect: { label: "Connecting", run: () => session.join() },
      textures: { label: "Painting blocks", after: ["connect"], run: () => terrain.artReady },
      land: {
        label: "Loading the land",
        after: ["connect"],
        weight: 4,
        run: (report) => waitForLand(session, terrain, report),
      },
    });
    // The code of a link has done its work, and should not be passed on with the address.
    history.replaceState(null, "", location.pathname + location.search);
    states.attach(...playing);
  } catch (error) {
    if (!(error instanceof TaskError)) throw error;
    end.resolve(`${error.message}.`);
  }
  const message = await end.promise;
  states.clear();
  platform.focus.reset();
  return message;
}
