// A player as mods see them. Every call is checked.
import { isDeepStrictEqual } from "node:util";
import * as v from "valibot";
import { MAX_FILE_BYTES } from "../../../common/binary/inflate.ts";
import { MAX_OUTLINES } from "../../../common/net/protocol.ts";
import { eyeOf } from "../../../common/voxel/building.ts";
import { lookDirection, type Vec3 } from "../../../common/voxel/coordinates.ts";
import { encodeModel, MODEL_FORMATS } from "../../formats/write_model.ts";
import {
  Blueprint,
  type GameObject,
  type Inventory,
  type MovementSettings,
  type Player,
} from "../../modding/api/mod.ts";
import type { Game } from "../game.ts";
import { checkBlueprint } from "../mods/asset_loaders.ts";
import { between, checkBox, checkOptions, checkPoint, checkValue, colorSchema, flagSchema } from "../options.ts";
import type { Outbox } from "../outbox.ts";
import { parseColor } from "../world/textures.ts";
import type { Avatar } from "./avatar.ts";

const FILE_NAME = /^(?=.{1,80}$)[\p{L}\p{N}_][\p{L}\p{M}\p{N} _.-]*$/u;
/** Nothing that a system would run. */
const PLAIN_FORMATS = ["png", "json", "csv", "txt"];

const factor = v.optional(v.pipe(between(0, 8, "must be a number from 0 to 8"), v.transform(Math.fround)));
const movementEntries = { speed: factor, jump: factor, gravity: factor, canFly: flagSchema };

export function createPlayerApi(avatar: Avatar, game: () => Game, outbox: Outbox): Player {
  const { session, name, isAdmin } = avatar;
  const player: Player = {
    name,
    isAdmin,
    get position(): Vec3 {
      const { x, y, z } = avatar.body;
      return { x, y, z };
    },
    get eye(): Vec3 {
      return eyeOf(avatar.body);
    },
    get direction(): Vec3 {
      return lookDirection(avatar.yaw, avatar.pitch);
    },
    get yaw(): number {
      return avatar.yaw;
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
    teleport: (x, y, z) => game().players.teleport(name, checkPoint(x, y, z)),
    setMovement(changes: Partial<MovementSettings>): void {
      const given = Object.entries(checkOptions("setMovement", movementEntries, changes)).filter(([, value]) =>
        value !== undefined
      );
      avatar.movement = { ...avatar.movement, ...Object.fromEntries(given) };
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
    can: (permission) => game().permissions.allows(avatar, permission),
    get clipboard(): Blueprint | undefined {
      const model = game().placing.clipboardOf(avatar);
      return model && Blueprint.fromModel(model);
    },
    set clipboard(blueprint: Blueprint | undefined) {
      game().placing.setClipboard(avatar, blueprint && checkBlueprint("a clipboard", blueprint));
    },
    startPlacing(what: Blueprint | GameObject, notes: readonly string[] = []): void {
      if (what instanceof Blueprint) game().placing.showModel(avatar, what.toModel(), Array.from(notes, String));
      else game().placing.showThing(avatar, game().handles.thingOf(what));
    },
    outline(name: string, box?: { from: Vec3; to: Vec3; color?: string }): void {
      const { outlines, told } = avatar, key = `${game().guard.current?.id}:${name}`, before = outlines.get(key);
      if (box) {
        const [low, high] = checkBox(box.from, box.to),
          color = checkValue("a colour", colorSchema, box.color ?? "#f2b84b");
        if (!before && outlines.size >= MAX_OUTLINES) {
          throw new RangeError(`a player has at most ${MAX_OUTLINES} outlines`);
        }
        outlines.set(key, { low, high, color: parseColor(color).slice(0, 3).reduce((all, part) => all << 8 | part) });
      } else outlines.delete(key);
      told.hasOutlines &&= isDeepStrictEqual(before, outlines.get(key));
    },
  };
  return Object.freeze(player);
}
