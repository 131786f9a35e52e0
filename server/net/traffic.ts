import { type ChannelName, CHANNELS } from "../../common/net/channels.ts";

type Counts = Record<ChannelName, number>;

function noBytes(): Counts {
  return Object.fromEntries(Object.keys(CHANNELS).map((name) => [name, 0])) as Counts;
}

/** The bytes of messages, by channel. What is counted for a client is counted for the whole server too. */
export class Traffic {
  readonly sent: Counts = noBytes();
  readonly received: Counts = noBytes();
  /** How many of them, either way, went as datagrams. */
  inDatagrams = 0;
  readonly #whole?: Traffic;

  constructor(whole?: Traffic) {
    this.#whole = whole;
  }

  count(way: "sent" | "received", channel: ChannelName, bytes: number, isDatagram: boolean): void {
    this[way][channel] += bytes;
    if (isDatagram) this.inDatagrams += bytes;
    this.#whole?.count(way, channel, bytes, isDatagram);
  }

  total(way: "sent" | "received"): number {
    return Object.values(this[way]).reduce((sum, bytes) => sum + bytes);
  }
}
