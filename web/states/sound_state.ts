import type { AssetManager } from "../../common/assets/asset_manager.ts";
import type { HandsEvents } from "../../common/client/hands.ts";
import type { Session } from "../../common/client/session.ts";
import { rotateBack, rotationOf } from "../../common/voxel/rotation.ts";
import type { BrowserKinds } from "../assets.ts";
import type { Camera } from "../gpu/camera.ts";
import type { Platform } from "../platform.ts";
import { ListeningState } from "./listening_state.ts";
import type { ParticleState } from "./particle_state.ts";

const MOST_VOICES = 32;
/** Within this many blocks, a sound is at its full volume. */
const NEAR = 4;

/** Plays the sounds that mods ask for. */
export class SoundState extends ListeningState {
  readonly #session: Session;
  readonly #assets: AssetManager<BrowserKinds>;
  #context?: AudioContext;
  #voices = 0;

  constructor(
    _platform: Platform,
    { session, assets }: {
      session: Session;
      assets: AssetManager<BrowserKinds>;
      camera: Camera;
      particles: ParticleState;
    },
  ) {
    super("sound");
    this.#session = session;
    this.#assets = assets;
  }

  protected override initialize(): void {
    this.keep(this.#session.hands.on("sound", (sound) => this.#play(sound)));
    this.keep(() => this.#context?.close());
  }

  async #play({ path, volume, isPlaced, point }: HandsEvents["sound"]): Promise<void> {
    const buffer = await this.#assets.load({ kind: "sound", path }).catch(() => undefined);
    if (!buffer || this.#voices >= MOST_VOICES || this.#session.status !== "online") return;
    const context = this.#context ??= new AudioContext(), { eye, controls: { yaw, pitch } } = this.#session;
    const source = new AudioBufferSourceNode(context, { buffer }),
      gain = source.connect(new GainNode(context, { gain: volume }));
    // The listener stays at the origin, which keeps far coordinates exact.
    const { x, y, z } = rotateBack(rotationOf({ yaw, pitch, roll: 0 }), {
      x: point.x - eye.x,
      y: point.y - eye.y,
      z: point.z - eye.z,
    });
    const panner = isPlaced && new PannerNode(context, { positionX: x, positionY: y, positionZ: z, refDistance: NEAR });
    (panner ? gain.connect(panner) : gain).connect(context.destination);
    this.#voices++;
    source.onended = () => this.#voices--;
    source.start();
  }
}
