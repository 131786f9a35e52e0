import { type Container, MAX_METERS, type Meter, NO_CONTAINER, type Reply } from "../../../common/net/protocol.ts";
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

/** Puts a player in the tick's news, and tells them what has changed of their own. */
export function report(avatar: Avatar, game: Game, { blocks, permissions, tunings }: Registries, outbox: Outbox): void {
  const {
    session,
    step,
    body: { x, y, z },
    walker,
    world,
    input: { yaw, pitch },
    movement,
    selected,
    inventory,
    rules,
    told,
  } = avatar;
  const { things, handles, players } = game,
    opened = players.openedBy(avatar),
    held = lookOf(inventory.at(selected), blocks);
  outbox.news.players.push({
    session,
    step,
    body: walker.motion,
    world: world.id,
    position: { x, y, z },
    yaw,
    pitch,
    movement,
    selected,
    held,
  });
  const tell = (type: Reply["type"], version: unknown, make: () => Reply): void => {
    if (told.get(type) !== version) outbox.reply(session, make());
    told.set(type, version);
  };
  const meters = metersOf(avatar, game),
    outlines = [...avatar.outlines.values()].filter((outline) => outline.world === world.id);
  const viewOf = (holder: Holder, label: string): Container =>
    containerView(holder, label, things.sizeOf(holder), blocks);
  tell("inventory", inventory.revision, () => ({ type: "inventory", ...viewOf(inventory, "") }));
  tell("container", opened ? `${opened.key} ${opened.revision}` : "", () => ({
    type: "container",
    ...opened ? viewOf(opened, handles.of(avatar.opened!).label) : NO_CONTAINER,
  }));
  tell(
    "permissions",
    permissions.revision,
    () => ({ type: "permissions", names: permissions.names.filter((name) => permissions.allows(avatar, name)) }),
  );
  tell("outlines", JSON.stringify(outlines), () => ({ type: "outlines", outlines }));
  tell("meters", JSON.stringify(meters), () => ({ type: "meters", meters }));
  tell("revealed", avatar.revealed, () => ({ type: "revealed", ...avatar.revealed }));
  if (told.get("tunings") !== tunings.revision) {
    const json = JSON.stringify(tunings.of(session));
    tell("tuning", json, () => ({ type: "tuning", json }));
    told.set("tunings", tunings.revision);
  }
  tell("rules", rules, () => ({ type: "rules", ...rules }));
}
