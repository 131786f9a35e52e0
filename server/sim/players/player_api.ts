// A player as mods see them. Every call is checked.
import * as v from "valibot";
import { MAX_DOWNLOAD_BYTES, MAX_LABEL_LENGTH } from "../../../common/net/protocol.ts";
import { eyeOf } from "../../../common/voxel/building.ts";
import { lookDirection, type Vec3 } from "../../../common/voxel/coordinates.ts";
import type { GameObject, Inventory, MovementSettings, Player } from "../../modding/api/mod.ts";
import type { Game } from "../game.ts";
import { between, checkOptions, checkPoint, flagSchema } from "../options.ts";
import type { Outbox } from "../outbox.ts";
import type { Avatar } from "./avatar.ts";

/** Nothing that a system would run. */
const FILE_NAME = /^[\p{L}\p{N}_][\p{L}\p{M}\p{N} _.-]{0,63}\.(vox|png|json|csv|txt)$/u;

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
    download(fileName: string, data: Uint8Array): void {
      if (!FILE_NAME.test(fileName) || fileName.length > MAX_LABEL_LENGTH) {
        throw new TypeError(`"${fileName}" is not a plain name of a .vox, .png, .json, .csv or .txt file`);
      }
      if (!ArrayBuffer.isView(data) || data.byteLength > MAX_DOWNLOAD_BYTES) {
        throw new TypeError(`a download is a Uint8Array of up to ${MAX_DOWNLOAD_BYTES} bytes`);
      }
      outbox.reply(session, { type: "download", name: String(fileName), data: Uint8Array.from(data) });
    },
  };
  return Object.freeze(player);
}
