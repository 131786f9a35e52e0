import { Emitter } from "../../common/app/emitter.ts";
import { meanColor } from "../../common/assets/image.ts";
import { brightestOf, lightAt } from "../../common/client/lighting.ts";
import type { Session } from "../../common/client/session.ts";
import type { Fields, Reply } from "../../common/net/protocol.ts";
import { chunkOf, FACINGS, type Vec3 } from "../../common/voxel/coordinates.ts";
import { LIVES, MOST_HANDFULS } from "../materials/sprite_geometries.ts";
import type { BlockArt } from "../render/block_textures.ts";
import { handfulsIn } from "../render/bursts.ts";
import { toLinear } from "../render/images.ts";
import type { Burst, Scene } from "../render/scene.ts";
import { floorsAround, skylineAt } from "../scene/land.ts";
import { ListeningState } from "./listening_state.ts";

type Request = Fields<Reply, "particles">;

/** Keeps the bursts that digging, building and mods set off, until they are over. The GPU moves their particles. */
export class ParticleState extends ListeningState {
  /** Tells of every burst, also of one that is left out. `isOwn` is false for those that the server sends. */
  readonly events: Emitter<{ burst: Request & { isOwn: boolean } }> = new Emitter();
  readonly #session: Session;
  readonly #source: { art: BlockArt };
  #bursts: Burst[] = [];

  constructor(session: Session, source: { art: BlockArt }) {
    super("particles");
    this.#session = session;
    this.#source = source;
  }

  /** Within a block's width around the point. It is left out if its kind has no room for it. */
  add({ kind, point, state, color, count }: Request, isOwn: boolean = true): void {
    this.events.emit("burst", { kind, point, state, color, count, isOwn });
    const taken = this.#bursts.reduce((sum, burst) => sum + (burst.kind === kind ? handfulsIn(burst) : 0), 0);
    if (taken + handfulsIn({ count }) > MOST_HANDFULS) return;
    const session = this.#session, { blocks, images } = this.#source.art;
    const block = blocks.byState(state), image = block && images[block.textures[1]];
    // The point may be within a block, or where one was a moment ago, and there it is dark.
    const around = FACINGS.map(({ x, y, z }) => ({ x: point.x + x, y: point.y + y, z: point.z + z }));
    this.#bursts.push({
      kind,
      point,
      count,
      state,
      color: toLinear(image ? meanColor(image) : [color >> 16 & 255, color >> 8 & 255, color & 255]),
      light: brightestOf([point, ...around].map((place) => lightAt(session, place))),
      floors: kind === "debris" ? floorsAround(session.terrain.grid, blocks, point) : undefined,
      seed: Math.floor(Math.random() * 4096),
      age: 0,
    });
  }

  around(eye: Vec3): Pick<Scene, "bursts" | "skyline"> {
    const { grid, view } = this.#session.terrain, level = chunkOf(Math.floor(eye.y));
    return {
      bursts: this.#bursts,
      skyline: view && ((x, z) => skylineAt(grid, x, z, level - view.radius, level + view.radius)),
    };
  }

  protected override initialize(): void {
    this.keep(this.#session.hands.on("particles", (burst) => this.add(burst, false)));
  }

  override update(seconds: number): void {
    if (this.#bursts.length === 0) return;
    for (const burst of this.#bursts) burst.age += seconds;
    this.#bursts = this.#bursts.filter(({ kind, age }) => age < LIVES[kind]);
  }
}
