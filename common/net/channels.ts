// Which messages travel together, and whether they may be lost. Both ends go by this table.
import type { ClientMessage, ServerMessage } from "./protocol.ts";

export type MessageType = (ClientMessage | ServerMessage)["type"];

/** A datagram stays within the smallest packet that QUIC allows, with its headers. */
export const MAX_DATAGRAM_BYTES = 1120;

interface Channel {
  /** The reliable ones share one ordered stream. The others go as datagrams, or without those, on that stream too. */
  isReliable: boolean;
  /** Whether a client keeps its messages until it has joined. Those of the rest would be out of date by then. */
  waits?: boolean;
  types: MessageType[];
}

export const CHANNELS = {
  control: {
    isReliable: true,
    types: ["hello", "welcome", "refused", "ping", "pong", "datagrams", "viewRadius", "roster", "moved", "gateways"],
  },
  world: {
    isReliable: true,
    types: [
      ...["tick", "view", "changes", "edit", "settled", "request", "reply", "inputs", "body"],
      ...["appeared", "holding", "vanished", "grid", "gridMoved", "gridGone"],
    ] as MessageType[],
  },
  content: { isReliable: true, types: ["content", "model"] },
  terrain: { isReliable: true, types: ["chunk", "objects", "received", "farReach", "farPlan", "tile"] },
  chat: { isReliable: true, waits: true, types: ["chat"] },
  calls: { isReliable: true, waits: true, types: ["call", "answer"] },
  poses: { isReliable: false, types: ["poses"] },
  steps: { isReliable: false, types: ["steps"] },
  probes: { isReliable: false, types: ["probe"] },
} satisfies Record<string, Channel>;

export type ChannelName = keyof typeof CHANNELS;

const BY_TYPE = new Map(
  Object.entries<Channel>(CHANNELS).flatMap(([name, channel]) =>
    channel.types.map((type) => [type, { ...channel, name: name as ChannelName }] as const)
  ),
);

export function channelOf(type: MessageType): Channel & { name: ChannelName } {
  return BY_TYPE.get(type)!;
}

/** As a server announces them. One without datagrams has only reliable ones. */
export function announceChannels(hasDatagrams: boolean): { name: string; isReliable: boolean }[] {
  return Object.entries(CHANNELS).map(([name, { isReliable }]) => ({ name, isReliable: isReliable || !hasDatagrams }));
}
