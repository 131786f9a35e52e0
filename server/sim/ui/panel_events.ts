// What players do on panels. Nothing in an event is trusted: each is checked against the tree that the server has.
import type { PanelEvent } from "../../../common/client/panels.ts";
import type { Move, TreeNode } from "../../../common/ui/tree.ts";
import { Refusal, type UiEvent } from "../../modding/api/mod.ts";
import type { Game, Registries } from "../game.ts";
import type { Holder } from "../objects/thing.ts";
import type { Avatar } from "../players/avatar.ts";
import type { LivePanel } from "./live_panel.ts";
import type { Entry, Value } from "./tree_builder.ts";

function isIndex(value: number, first: number, count: number): boolean {
  return Number.isInteger(value) && value >= first && value < first + count;
}

/** Undefined if the element cannot have it. */
function valueFor(node: TreeNode, { text, numbers: [number] }: PanelEvent): Value | undefined {
  if (node.type === "field") {
    const plain = text.replace(/\p{Cc}/gu, (control) => control === "\n" && node.lines > 1 ? control : " ");
    return text.length <= Math.max(node.maxLength, node.value.length) ? plain : undefined;
  }
  if (!Number.isFinite(number)) return undefined;
  if (node.type === "checkbox") return number !== 0;
  if (node.type === "list") return isIndex(number, 0, node.items.length) ? number : undefined;
  if (node.type === "tabs") return isIndex(number, 0, node.titles.length) ? number : undefined;
  if (node.type !== "slider") return undefined;
  const { min, max, step } = node, stepped = min + Math.round((number - min) / step) * step;
  return Math.max(min, Math.min(Number(stepped.toPrecision(12)), max));
}

function pointsOf(numbers: number[]): { x: number; y: number }[] | undefined {
  if (numbers.length === 0 || numbers.length % 2 === 1 || !numbers.every((share) => share >= 0 && share < 1)) {
    return undefined;
  }
  return Array.from({ length: numbers.length / 2 }, (_, i) => ({ x: numbers[2 * i], y: numbers[2 * i + 1] }));
}

/** The mod's handler for an event, with what that gets besides. */
function callFor(entry: Entry, event: PanelEvent): [Entry["given"]["onClick"], object?] | undefined {
  const { node, given } = entry, { kind, numbers } = event;
  if (kind === "click" && node.type === "button") return [given.onClick];
  if (kind === "click" && node.type === "slots" && isIndex(numbers[0], node.from, node.count)) {
    return [given.onClick, { slot: numbers[0] }];
  }
  const points = kind === "draw" && pointsOf(numbers);
  if (points) return [given.onDraw, { points }];
  const value = kind === "change" || kind === "submit" ? valueFor(node, event) : undefined;
  if (value === undefined) return undefined;
  if (given.value === undefined || !given.onChange) entry.kept = value;
  return [kind === "change" ? given.onChange : given.onSubmit, { value }];
}

function holderOf(entry: Entry | undefined, slot: number, avatar: Avatar): Holder {
  const { node } = entry ?? {}, container = entry?.contents?.holder;
  const isOpen = node?.type === "slots" && !node.locked && !node.disabled && isIndex(slot, node.from, node.count);
  if (!isOpen || (container && !container.owner.thing!.holder)) throw new Refusal("That cannot be moved there.");
  return container ?? avatar.inventory;
}

function perform(panel: LivePanel, entry: Entry, avatar: Avatar, event: PanelEvent, { actions, requests }: Game): void {
  if (event.kind === "move") {
    const [slot, fromNode, fromSlot, object] = event.numbers as Move;
    return requests.moveBetween(
      object,
      holderOf(panel.entry(fromNode), fromSlot, avatar),
      fromSlot,
      holderOf(entry, slot, avatar),
      slot,
    );
  }
  const before = entry.kept, [handler, details] = callFor(entry, event) ?? [], { player } = avatar;
  const { id } = entry.given, { value } = details as { value?: Value } ?? {};
  const values = { ...panel.values, ...id && value !== undefined && { [id]: value } };
  try {
    if (handler) {
      actions.take(player, {
        author: panel.source.author,
        run: () => handler({ player, values, ...details } as UiEvent),
      });
    }
  } catch (error) {
    if (event.kind === "change") entry.kept = before;
    throw error;
  }
  if (event.kind === "submit" && handler && entry.given.value !== undefined) entry.kept = undefined;
}

/** One that is out of date, or could not have come from the panel, does nothing. */
export function hearPanelEvent(
  avatar: Avatar,
  event: PanelEvent,
  game: Game,
  { situations }: Registries,
): void {
  const panel = game.panels.find(event.panel, avatar), entry = panel?.entry(event.node);
  if (!panel) return;
  if (event.kind === "close") {
    return panel.source.header.kind === "dialog" ? game.panels.hide(panel, avatar) : undefined;
  }
  panel.viewers.get(avatar)!.heard = event.serial;
  if (!entry || entry.node.disabled || ["root", "surface"].includes(entry.node.type)) return;
  const hit = panel.source.hitOf?.(avatar, entry);
  const isPublic = entry.isPublic && (event.kind !== "move" || panel.entry(event.numbers[1])?.isPublic);
  const veto = hit && !isPublic ? game.requests.vetoOfUsing(avatar, hit) : undefined;
  if (veto !== undefined) throw new Refusal(veto);
  panel.isStale = true;
  situations.during({ ...situations.current, hit }, () => perform(panel, entry, avatar, event, game));
}
