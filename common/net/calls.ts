// Requests that have an answer. Each declares what goes either way.
import { boolean, list, number, oneOf, record, text, type ValueOf } from "./codec.ts";
import { ROLES } from "./roles.ts";

export const MIN_PASSWORD_LENGTH = 8, MAX_PASSWORD_LENGTH = 128;
export const MAX_DEVICES = 16;

export const password = text(MAX_PASSWORD_LENGTH);
const nothing = record({}), device = record({ id: text(16), label: text(80), seenAt: number("f64"), isThis: boolean });

export const CALLS = {
  account: {
    request: nothing,
    reply: record({ role: oneOf(ROLES), hasPassword: boolean, devices: list(device, MAX_DEVICES) }),
  },
  /** An empty one takes it away. */
  setPassword: { request: record({ old: password, password }), reply: nothing },
  revokeDevice: { request: record({ id: text(16) }), reply: nothing },
};

export type Method = keyof typeof CALLS;
export type CallRequest<Name extends Method> = ValueOf<typeof CALLS[Name]["request"]>;
export type CallReply<Name extends Method> = ValueOf<typeof CALLS[Name]["reply"]>;

/** Its message is for the player. */
export class CallError extends Error {
  override name = "CallError";
}
