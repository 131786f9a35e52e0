// What moderation does to a player who is online. It is plain data, since another gateway may hold their connection.
import { isDeepStrictEqual } from "node:util";
import type { Role } from "../../common/net/roles.ts";
import type { Guest } from "../gateway/guest.ts";
import type { Accounts } from "./accounts.ts";
import { describeBan, describeSentence, isInForce, type Sentence } from "./register.ts";

export const NOT_ALLOWED = "You are no longer on the allow list.", SIGNED_OUT = "An admin has signed you out.";

export type Order =
  & { name: string }
  & (
    | { type: "refuse"; reason: string; mayRetry?: boolean }
    /** Without a sentence, they can write again. */
    | { type: "mute"; mute?: Sentence }
  );

export function roleChanged(name: string, role: Role): Order {
  return { type: "refuse", name, reason: `Your role is ${role} now.`, mayRetry: true };
}

/** What the store says should have happened to a guest, for when an order may have been lost. */
export async function missedOrder(
  { account: known }: Guest,
  { register, access, now }: Accounts,
): Promise<Order | undefined> {
  const { name, key, tokenHash } = known,
    { ban, mute, role = known.role, devices = [] } = await register.get("account", key) ?? {};
  const refusal = (reason: string): Order => ({ type: "refuse", name, reason });
  if (isInForce(ban, now())) return refusal(describeBan(ban));
  if (!devices.some((device) => device.tokenHash === tokenHash)) return refusal(SIGNED_OUT);
  if (access.allowList && role !== "admin" && !await register.get("allowed", key)) return refusal(NOT_ALLOWED);
  if (role !== known.role) return roleChanged(name, role);
  const plain = (sentence?: Sentence): unknown => sentence && [sentence.until, sentence.reason];
  return isDeepStrictEqual(plain(mute), plain(known.mute)) ? undefined : { type: "mute", name, mute };
}

export function obey(guest: Guest, order: Order): void {
  if (order.type === "refuse") return guest.peer.refuse(order.reason, order.mayRetry);
  guest.account.mute = order.mute;
  if (order.mute) guest.say("error", `You are muted${describeSentence(order.mute)}`);
}
