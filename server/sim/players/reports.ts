import { type Container, MAX_METERS, type Meter, NO_CONTAINER } from "../../../common/net/protocol.ts";
import type { Game, Registries } from "../game.ts";
import type { Holder } from "../objects/thing.ts";
import { containerView, lookOf } from "../objects/views.ts";
import type { Outbox } from "../outbox.ts";
import type { Avatar } from "./avatar.ts";

const BUILD_COLOR = 0xf2b84b;

function metersOf({ name, meters }: Avatar, { builds }: Game): Meter[] {
  const progress = builds.progressOf(name), value = Math.floor((progress ?? 0) * 100);
  const building: Meter[] = progress === undefined
    ? []
    : [{ label: `Building: ${value}%`, style: "bar", value, max: 100, color: BUILD_COLOR }];
  return [...meters.values(), ...building].slice(0, MAX_METERS);
}

function viewOf(holder: Holder, label: string, { things }: Game, { blocks }: Registries): Container {
  return containerView(holder, label, things.sizeOf(holder), blocks);
}

function versionOf(list: readonly object[]): string {
  return list.length > 0 ? JSON.stringify(list) : "";
}

/** Puts a player in the tick's news, and tells them what has changed of their own. */
export function report(avatar: Avatar, game: Game, registries: Registries, outbox: Outbox): void {
  const { session, step, body: position, walker, world, input: { yaw, pitch }, movement, selected } = avatar;
  const { inventory, told } = avatar, opened = game.players.openedBy(avatar);
  if (told.inventory !== inventory.revision || told.selected !== selected) {
    told.held = lookOf(inventory.at(told.selected = selected), registries.blocks);
  }
  const body = walker.motion, { held } = told;
  outbox.news.players.push({ session, step, body, world: world.id, position, yaw, pitch, movement, selected, held });

  if (told.inventory !== (told.inventory = inventory.revision)) {
    outbox.reply(session, { type: "inventory", ...viewOf(inventory, "", game, registries) });
  }
  if (told.container !== (told.container = opened ? `${opened.key} ${opened.revision}` : "")) {
    const view = opened ? viewOf(opened, game.handles.of(avatar.opened!).label, game, registries) : NO_CONTAINER;
    outbox.reply(session, { type: "container", ...view });
  }
  reportSettings(avatar, game, registries, outbox);
}

function reportSettings(avatar: Avatar, game: Game, { permissions, tunings }: Registries, outbox: Outbox): void {
  const { session, world, rules, revealed, told } = avatar;
  if (told.permissions !== (told.permissions = permissions.revision)) {
    const names = permissions.names.filter((name) => permissions.allows(avatar, name));
    outbox.reply(session, { type: "permissions", names });
  }
  if (avatar.outlines.size > 0 || told.outlines !== "") {
    const outlines = [...avatar.outlines.values()].filter((outline) => outline.world === world.id);
    if (told.outlines !== (told.outlines = versionOf(outlines))) outbox.reply(session, { type: "outlines", outlines });
  }
  if (avatar.meters.size > 0 || game.builds.jobs.length > 0 || told.meters !== "") {
    const meters = metersOf(avatar, game);
    if (told.meters !== (told.meters = versionOf(meters))) outbox.reply(session, { type: "meters", meters });
  }
  if (told.revealed !== (told.revealed = revealed)) outbox.reply(session, { type: "revealed", ...revealed });
  if (told.tunings !== (told.tunings = tunings.revision)) {
    const json = JSON.stringify(tunings.of(session));
    if (told.tuning !== (told.tuning = json)) outbox.reply(session, { type: "tuning", json });
  }
  if (told.rules !== (told.rules = rules)) outbox.reply(session, { type: "rules", ...rules });
}
