import { IMPORT_PERMISSION, MAX_NOTES, PLACING_REACH, type Request } from "../../../common/net/protocol.ts";
import { decodeModel } from "../../../common/voxel/blueprint_file.ts";
import { eyeOf } from "../../../common/voxel/building.ts";
import { distanceSquared, isInWorld, type Vec3 } from "../../../common/voxel/coordinates.ts";
import { extentOf, MAX_MODEL_EXTENT, MIN_MODEL_EXTENT, type Model } from "../../../common/voxel/model.ts";
import { boxAround } from "../../../common/voxel/moving_grid.ts";
import { encodeModel, withEncoding } from "../../formats/write_model.ts";
import { Blueprint, type PreviewOptions, Refusal } from "../../modding/api/mod.ts";
import type { PlayerEvent } from "../frames.ts";
import type { Game, Registries } from "../game.ts";
import { messageOf } from "../mods/tracer.ts";
import { problemWearing } from "../objects/models.ts";
import type { Thing } from "../objects/thing.ts";
import { type Outbox, toLine } from "../outbox.ts";
import type { Blobs } from "../world/blobs.ts";
import type { Avatar } from "./avatar.ts";

const NOTHING = {
  object: 0,
  model: 0,
  yaw: 0,
  pitch: 0,
  roll: 0,
  scale: 1,
  isMirrored: false,
  hash: "",
  states: [],
  problem: "",
  notes: [],
};

/** Players' clipboards, the previews that they move about, and what they choose there. Mods do the placing itself. */
export class Placing {
  readonly #game: () => Game;
  readonly #registries: Registries;
  readonly #blobs: Blobs;
  readonly #outbox: Outbox;
  readonly #clipboards = new WeakMap<Avatar, Model | undefined>();
  /** These wait for the end of the tick, so that no mod is charged for their making. */
  readonly #previews = new Map<Avatar, () => void>();

  constructor(game: () => Game, registries: Registries, blobs: Blobs, outbox: Outbox) {
    this.#game = game;
    this.#registries = registries;
    this.#blobs = blobs;
    this.#outbox = outbox;
  }

  clipboardOf(avatar: Avatar): Model | undefined {
    return this.#clipboards.getOrInsertComputed(avatar, () => this.#blobs.getModel(clipboardKey(avatar.key)));
  }

  setClipboard(avatar: Avatar, model: Model | undefined): void {
    if (model && this.#clipboards.get(avatar) === model) return;
    this.#clipboards.set(avatar, model);
    this.#blobs.setModel(clipboardKey(avatar.key), model);
  }

  showModel(
    avatar: Avatar,
    model: Model,
    { notes = [], turns = Math.round(avatar.input.yaw / (Math.PI / 2)), mirrored = false }: PreviewOptions,
  ): void {
    if (model.size.x === 0) throw new Refusal("There is nothing in that to place.");
    this.setClipboard(avatar, model);
    this.#previews.set(avatar, () => {
      const states = this.#registries.blocks.statesFor(model.voxels.kinds), problem = problemWearing(model) ?? "";
      const colors = this.#registries.blocks.describeColors(model).map((line) => `As blocks: ${line}`);
      const preview = {
        ...NOTHING,
        title: model.name,
        yaw: (turns & 3) * Math.PI / 2,
        isMirrored: mirrored,
        states,
        problem,
        notes: [...notes, ...colors].slice(0, MAX_NOTES).map(toLine),
      };
      this.#outbox.reply(avatar.session, { type: "preview", ...preview }, encodeModel(model));
    });
  }

  showThing(avatar: Avatar, thing: Thing): void {
    const { id: object, record: { model, yaw, pitch, roll, scale } } = thing,
      title = this.#game().handles.of(thing).label;
    avatar.offered = thing;
    this.#previews.set(
      avatar,
      () =>
        this.#outbox.reply(avatar.session, {
          type: "preview",
          ...NOTHING,
          title,
          object,
          model,
          yaw,
          pitch,
          roll,
          scale,
        }),
    );
  }

  takeFile(avatar: Avatar, { name, isForMod, bytes, notes }: Extract<PlayerEvent, { type: "file" }>): void {
    const { player, session } = avatar, { events, loaders } = this.#registries;
    let reason: string | undefined;
    try {
      if (!player.can(IMPORT_PERMISSION)) throw new Refusal("You may not import files.");
      const model = isForMod ? loaders.readBlueprint(name, bytes) : withEncoding(decodeModel(bytes), bytes);
      if (model.size.x === 0) throw new Refusal(`There is nothing in ${name} to place.`);
      const adopted = this.#registries.blocks.adopt(model), blueprint = Blueprint.fromModel(adopted.model);
      blueprint.name ||= name;
      reason = events.ask("fileDropped", { player, name, blueprint, notes: [...notes, ...adopted.notes] });
    } catch (error) {
      reason = toLine(messageOf(error));
    }
    if (reason) this.#outbox.reply(session, { type: "refusal", reason });
  }

  choose(avatar: Avatar, request: Extract<Request, { type: "place" }>): void {
    const { as, position, yaw, pitch, roll, isMirrored: mirrored, clears } = request, { player } = avatar;
    const thing = request.object ? this.#thingOf(avatar, request.object) : undefined;
    const model = thing ? this.#registries.models.shelf.get(thing.record.model) : this.clipboardOf(avatar);
    if (!model || (thing && as === "blocks")) throw new Refusal("There is nothing to place.");
    const extent = extentOf(model), wanted = extent * request.scale, { x, y, z } = model.size;
    const size = as === "blocks" ? Math.hypot(x, y, z) : Math.max(MIN_MODEL_EXTENT, Math.min(wanted, MAX_MODEL_EXTENT));
    const isNear = distanceSquared(eyeOf(avatar.seenBody), position) <= (PLACING_REACH + 2 * size) ** 2;
    if (!isNear || !isInWorld(position) || !Number.isFinite(yaw + pitch + roll)) {
      throw new Refusal("That is out of reach.");
    }
    const problem = as === "object" && !thing && problemWearing(model);
    if (problem) throw new Refusal(`That is too much for an object: ${problem}.`);
    if (as === "object") this.#game().editor.demand(avatar.world, "object", boxAround([position]));
    const reason = this.#registries.events.ask("placementChosen", {
      player,
      blueprint: Blueprint.fromModel(model),
      object: thing && this.#game().handles.of(thing),
      ...as === "blocks"
        ? { asBlocks: { ...position, turns: Math.round(yaw / (Math.PI / 2)) & 3, mirrored, clears } }
        : { asObject: { ...exactly(position), yaw, pitch, roll, scale: size / extent } },
    });
    if (reason) throw new Refusal(reason);
  }

  finishTick(): void {
    for (const show of this.#previews.values()) show();
    this.#previews.clear();
  }

  /** Only what a mod has offered them can be moved, and only until someone else takes it. */
  #thingOf({ inventory, offered, world }: Avatar, id: number): Thing {
    if (offered?.id === id && (offered.holder === inventory || offered.world === world.id)) return offered;
    throw new Refusal("You are not placing that any more.");
  }
}

/** To `moveTo`, whole numbers name a block, and not a point. */
function exactly({ x, y, z }: Vec3): Vec3 {
  return { x: Number.isInteger(x) && Number.isInteger(z) ? x + 2 ** -20 : x, y, z };
}

/** By the key of a player's name. */
export function clipboardKey(player: string): string {
  return `clipboard:${player}`;
}
