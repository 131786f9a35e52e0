// A player as mods see them. Every call is checked.
import * as v from "valibot";
import { Button } from "../../../common/core/body.ts";
import { MAX_FILE_BYTES } from "../../../common/binary/inflate.ts";
import { colorOf } from "../../../common/net/names.ts";
import { ALL_PLAYERS, MAX_METERS, MAX_OUTLINES } from "../../../common/net/protocol.ts";
import { eyeOf } from "../../../common/voxel/building.ts";
import { lookDirection, type Vec3 } from "../../../common/voxel/coordinates.ts";
import { encodeModel, MODEL_FORMATS } from "../../formats/write_model.ts";
import {
  Blueprint,
  type GameObject,
  type Inventory,
  type MeterOptions,
  type MovementSettings,
  type MovingGrid,
  type Player,
  type PlayerRules,
  type World,
} from "../../modding/api/mod.ts";
import type { Game, Registries } from "../game.ts";
import { checkBlueprint } from "../mods/asset_loaders.ts";
import {
  between,
  checkBox,
  checkOptions,
  checkPoint,
  checkValue,
  colorSchema,
  flagSchema,
  labelSchema,
  wholeBetween,
} from "../options.ts";
import type { Outbox } from "../outbox.ts";
import { packColor } from "../world/textures.ts";
import type { Avatar } from "./avatar.ts";

const FILE_NAME = /^(?=.{1,80}$)[\p{L}\p{N}_][\p{L}\p{M}\p{N} _.-]*$/u;
/** Nothing that a system would run. */
const PLAIN_FORMATS = ["png", "json", "csv", "txt"];

const factor = v.optional(v.pipe(between(0, 8, "must be a number from 0 to 8"), v.transform(Math.fround)));
const movementEntries = { speed: factor, jump: factor, gravity: factor, canFly: flagSchema };
const previewEntries = {
  notes: v.optional(v.array(v.string("must be a list of lines"), "must be a list of lines"), []),
  turns: v.optional(wholeBetween(-1000, 1000, "must be a whole number")),
  mirrored: flagSchema,
};
const DIG_TIMES = "must have up to 255 materials, each with up to 600 seconds";
const rulesEntries = {
  creative: v.boolean("must be true or false"),
  digTimes: v.optional(
    v.pipe(v.record(labelSchema, between(0, 600, DIG_TIMES), DIG_TIMES), v.maxEntries(255, DIG_TIMES)),
    {},
  ),
};
const meterEntries = {
  value: between(-1e9, 1e9, "must be a number"),
  max: between(1e-9, 1e9, "must be a number above 0"),
  label: v.optional(labelSchema, ""),
  color: v.optional(colorSchema, "#e5484d"),
  style: v.optional(v.picklist(["bar", "hearts"], `must be "bar" or "hearts"`), "bar"),
};

export function createPlayerApi(avatar: Avatar, game: () => Game, { permissions }: Registries, outbox: Outbox): Player {
  const { session, name, role, isAdmin } = avatar;
  const player: Player = {
    name,
    role,
    isAdmin,
    color: `#${Uint8Array.from(colorOf(name)).toHex()}`,
    get world(): World {
      return game().apis.world(avatar.world.id);
    },
    get position(): Vec3 {
      const { x, y, z } = avatar.body;
      return { x, y, z };
    },
    get eye(): Vec3 {
      return eyeOf(avatar.body);
    },
    get direction(): Vec3 {
      return lookDirection(avatar.input.yaw, avatar.input.pitch);
    },
    get yaw(): number {
      return avatar.input.yaw;
    },
    get input(): Player["input"] {
      const { forward, right, buttons } = avatar.input;
      return { forward, right, jump: (buttons & Button.jump) !== 0, sneak: (buttons & Button.sneak) !== 0 };
    },
    get riding(): MovingGrid | undefined {
      return avatar.walker.carrier && game().apis.grid(avatar.walker.carrier);
    },
    get isCreative(): boolean {
      return avatar.rules.isCreative;
    },
    get inventory(): Inventory {
      return game().handles.inventoryOf(avatar.inventory);
    },
    get held(): GameObject | undefined {
      return avatar.heldObject && game().handles.of(avatar.heldObject);
    },
    get movement(): MovementSettings {
      return { ...avatar.movement };
    },
    teleport: (x, y, z, world) =>
      game().players.teleport(name, checkPoint(x, y, z), world && game().worlds.get(game().apis.idOf(world))),
    travel: (world) => game().travel.send(name, String(world)),
    push: (velocity) => avatar.walker.push(checkPoint(velocity?.x, velocity?.y, velocity?.z)),
    setMovement(changes: Partial<MovementSettings>): void {
      const given = Object.entries(checkOptions("setMovement", movementEntries, changes)).filter(([, value]) =>
        value !== undefined
      );
      avatar.movement = { ...avatar.movement, ...Object.fromEntries(given) };
    },
    setRules(rules: PlayerRules): void {
      const { creative, digTimes } = checkOptions("setRules", rulesEntries, rules);
      avatar.rules = {
        isCreative: creative,
        digTimes: Object.entries(digTimes).map(([material, seconds]) => ({ material, seconds })),
      };
    },
    meter(name: string, options?: MeterOptions): void {
      const { meters } = avatar, key = `${game().guard.current?.id}:${name}`;
      if (!options) return void meters.delete(key);
      const { color, ...meter } = checkOptions(`meter "${name}"`, meterEntries, options);
      if (!meters.has(key) && meters.size >= MAX_METERS) {
        throw new RangeError(`a player has at most ${MAX_METERS} meters`);
      }
      meters.set(key, { ...meter, color: packColor(color) });
    },
    reveal(entities?: readonly (Player | GameObject)[]): void {
      const all = Array.from(entities ?? []), { players, handles } = game();
      avatar.revealed = !entities ? ALL_PLAYERS : {
        hasAllPlayers: false,
        players: all.flatMap((entity) => "name" in entity ? players.named(entity.name)?.session ?? [] : []).slice(
          0,
          255,
        ),
        objects: all.flatMap((entity) => "name" in entity ? [] : handles.thingOf(entity).id).slice(0, 255),
      };
    },
    tell: (text) => outbox.chat("notice", text, session),
    open(container: GameObject): void {
      const thing = game().handles.thingOf(container);
      if (!container.inventory) {
        throw new TypeError(`a ${container.template} is not a container: its template has no slots`);
      }
      avatar.opened = thing;
    },
    drop: (object) => game().requests.drop(avatar, game().handles.thingOf(object)),
    download(fileName: string, data: Uint8Array | Blueprint): void {
      const isModel = data instanceof Blueprint,
        endings = isModel ? MODEL_FORMATS : [...MODEL_FORMATS, ...PLAIN_FORMATS];
      if (!FILE_NAME.test(fileName) || !endings.some((ending) => fileName.endsWith(`.${ending}`))) {
        throw new TypeError(`"${fileName}" is not a plain name that ends in .${endings.join(", .")}`);
      }
      const bytes = isModel ? game().guard.spare(() => encodeModel(data.toModel())) : data;
      if (!ArrayBuffer.isView(bytes) || bytes.byteLength > MAX_FILE_BYTES) {
        throw new TypeError(`a download is a Blueprint, or a Uint8Array of up to ${MAX_FILE_BYTES} bytes`);
      }
      outbox.news.downloads.push({ session, name: String(fileName), bytes: new Uint8Array(bytes), isModel });
    },
    can: (permission) => permissions.allows(avatar, permission),
    get clipboard(): Blueprint | undefined {
      const model = game().placing.clipboardOf(avatar);
      return model && Blueprint.fromModel(model);
    },
    set clipboard(blueprint: Blueprint | undefined) {
      game().placing.setClipboard(avatar, blueprint && checkBlueprint("a clipboard", blueprint));
    },
    startPlacing(what: Blueprint | GameObject, options: object = {}): void {
      if (what instanceof Blueprint) {
        game().placing.showModel(avatar, what.toModel(), checkOptions("startPlacing", previewEntries, options));
      } else game().placing.showThing(avatar, game().handles.thingOf(what));
    },
    outline(name: string, box?: { from: Vec3; to: Vec3; color?: string }): void {
      if (!box && avatar.outlines.size === 0) return;
      const { outlines, world } = avatar, key = `${game().guard.current?.id}:${name}`;
      if (box) {
        const [low, high] = checkBox(box.from, box.to),
          color = checkValue("a colour", colorSchema, box.color ?? "#f2b84b");
        if (!outlines.has(key) && outlines.size >= MAX_OUTLINES) {
          throw new RangeError(`a player has at most ${MAX_OUTLINES} outlines`);
        }
        outlines.set(key, { low, high, color: packColor(color), world: world.id });
      } else outlines.delete(key);
    },
  };
  return Object.freeze(player);
}
