// `mod.ui`. Every call is checked.
import * as v from "valibot";
import { fromLocal } from "../../../common/core/carriers.ts";
import { THEME, THEME_COLORS } from "../../../common/ui/style.ts";
import { HUD_ANCHORS } from "../../../common/ui/tree.ts";
import { eyeOf, isInReach } from "../../../common/voxel/building.ts";
import type { Vec3 } from "../../../common/voxel/coordinates.ts";
import type * as api from "../../modding/api/mod.ts";
import type { Author } from "../mods/guard.ts";
import type { ModSurroundings } from "../mods/mod_api.ts";
import { qualify } from "../objects/models.ts";
import { between, callback, checkName, checkOptions, checkPoint, colorSchema } from "../options.ts";
import type { Avatar } from "../players/avatar.ts";
import { unknownName } from "../suggest.ts";
import type { Mount } from "./declarations.ts";
import type { PanelSource } from "./live_panel.ts";
import { checkNamedStyle, namedStyleEntries, type UiFiles } from "./style_options.ts";

const listener = v.optional(callback<(event: object) => unknown>());
const panelEntries = {
  style: v.optional(v.string("must be the name of a style")),
  every: v.optional(between(0.05, 3600, "must be from 0.05 to 3,600 seconds")),
  view: callback<(site?: object) => unknown>(),
};
const dialogEntries = { ...panelEntries, near: v.optional(v.unknown()), onClose: listener };
const hudEntries = {
  ...panelEntries,
  anchor: v.optional(v.picklist(HUD_ANCHORS, `must be one of ${HUD_ANCHORS.join(", ")}`), "top-left"),
};
const themeEntries = { ...namedStyleEntries, colors: v.optional(v.unknown(), {}) };
const colorEntries = Object.fromEntries(THEME_COLORS.map((name) => [name, v.optional(colorSchema)]));

interface Owner {
  author: Author;
  files: UiFiles;
  /** Throws once the mod has loaded. */
  whileLoading(kind: string): void;
  /** The ids of the blocks that there are so far. */
  blocks(): string[];
}

export function createUiApi(
  { author, files, whileLoading, blocks }: Owner,
  { registries, game, guard }: ModSurroundings,
): api.Ui {
  const { ui, templates, situations } = registries;
  const avatarOf = (player: api.Player): Avatar | undefined => {
    if (typeof player?.name !== "string") throw new TypeError(`${player} is not a player`);
    return game().players.named(player.name);
  };
  const onScreen = (
    source: Omit<PanelSource, "author" | "files" | "world" | "view">,
    view: () => unknown,
  ): api.Panel => {
    const { world } = situations.current, { panels } = game();
    const live = panels.create({ ...source, author, files, world, view: (builder) => builder.onScreen(view()) });
    const panel: api.Panel = Object.freeze({
      get players(): api.Player[] {
        return [...live.viewers.keys()].map(({ player }) => player);
      },
      show(player: api.Player): api.Panel {
        const avatar = avatarOf(player);
        if (avatar) panels.show(live, avatar);
        return panel;
      },
      hide(player?: api.Player): api.Panel {
        for (const avatar of player ? [avatarOf(player)] : [...live.viewers.keys()]) {
          if (avatar) panels.hide(live, avatar);
        }
        return panel;
      },
      refresh: () => void (live.isStale = true),
    });
    return panel;
  };
  const reachOf = (near: unknown): PanelSource["isFor"] => {
    if (near === undefined) return () => true;
    if ("template" in Object(near)) {
      const thing = game().handles.thingOf(near);
      return (avatar) => game().hits.isAtHand(avatar, thing);
    }
    const { x, y, z, grid } = Object(near) as Vec3 & { grid?: api.MovingGrid };
    const point = checkPoint(x, y, z), { world } = situations.current, id = grid?.id;
    return (avatar) => {
      const pose = id === undefined ? undefined : game().grids.find(id)?.track.at(avatar.seenTick ?? Infinity);
      if (avatar.world.id !== world || (id !== undefined && !pose)) return false;
      return isInReach(eyeOf(avatar.seenBody), pose ? fromLocal(point, pose) : point, 1);
    };
  };
  const mount = (on: Mount["on"], id: string, options: unknown): void => {
    const subject = `the panel of "${id}"`, { style, ...rest } = checkOptions(subject, panelEntries, options);
    whileLoading(`${on}'s panel`);
    ui.mount({ author, subject, files, on, id, style: ui.styleId(style, author.id), ...rest });
  };

  return {
    style(name: string, style: api.NamedStyle): string {
      const id = String(name).includes(":") ? ui.styleId(name, author.id) : `${author.id}:${checkName("style", name)}`;
      const subject = `style "${id}"`;
      whileLoading("style");
      ui.addStyle(author, id, checkNamedStyle(subject, checkOptions(subject, namedStyleEntries, style), files));
      return id;
    },
    theme(theme: api.NamedStyle): void {
      const { colors, ...style } = checkOptions("the theme", themeEntries, theme);
      whileLoading("theme");
      ui.addStyle(
        author,
        THEME,
        checkNamedStyle("the theme", style, files),
        checkOptions("the theme's colors", colorEntries, colors),
      );
    },
    dialog(options: api.DialogOptions): api.Panel {
      const subject = `a dialog of "${author.id}"`,
        { style, view, every, near, onClose } = checkOptions(subject, dialogEntries, options);
      const closed = ({ player }: Avatar): void => void guard.attempt(author, () => onClose?.({ player }));
      return onScreen({
        subject,
        every,
        header: { kind: "dialog", style: ui.styleId(style, author.id) },
        isFor: reachOf(near),
        closed,
      }, view);
    },
    hud(options: api.ScreenOptions): api.Panel {
      const subject = `a HUD of "${author.id}"`,
        { style, view, every, anchor } = checkOptions(subject, hudEntries, options);
      return onScreen({
        subject,
        every,
        header: { kind: "hud", style: ui.styleId(style, author.id), anchor },
        isFor: () => true,
      }, view);
    },
    onBlock(block: string, options: object): void {
      const id = qualify(block, author.id);
      if (!blocks().includes(id)) throw unknownName("block", id, blocks());
      mount("block", id, options);
    },
    onObject: (template, options) => mount("template", templates.get(template, author.id).id, options),
    listen(to: api.GameObject | api.TemplateName, listeners: api.ObjectListeners): () => void {
      const id = typeof to === "object" && to && "template" in to
        ? game().handles.thingOf(to).id
        : templates.get(to, author.id).id;
      return ui.listen(id, {
        author,
        ...checkOptions("listen", { enter: listener, leave: listener, click: listener }, listeners),
      });
    },
  };
}
