import type { Line, TransportFactory } from "../../common/net/transport.ts";
import type { Gateway } from "../gateway/gateway.ts";

export interface Weather {
  seed: number;
  roundTripMs: number;
  /** Up to this much is added to each trip, so that datagrams overtake each other. */
  jitterMs: number;
  /** The share of packets that are lost. On the reliable line, one is sent again, and holds up those behind it. */
  loss: number;
  /** From the server to each client. */
  bytesPerSecond: number;
}

/** A network for tests, between clients and a gateway in one process. It has no clock but `advance`. */
export class MemoryNetwork {
  /** Change it at any time. */
  readonly weather: Weather & { blocksDatagrams: boolean };
  readonly #gateway: Gateway;
  #underWay: { at: number; arrive(): void }[] = [];
  #now = 0;
  #state: number;

  constructor(gateway: Gateway, weather: Partial<Weather> = {}) {
    this.weather = {
      seed: 1,
      roundTripMs: 0,
      jitterMs: 0,
      loss: 0,
      bytesPerSecond: Infinity,
      blocksDatagrams: false,
      ...weather,
    };
    this.#state = this.weather.seed;
    this.#gateway = gateway;
    gateway.datagrams.listening = { port: 0, certificateHash: new Uint8Array(32) };
  }

  /** Lets time pass, and delivers what is due. */
  advance(ms: number): void {
    this.#now += ms;
    const due = this.#underWay.filter(({ at }) => at <= this.#now).sort((a, b) => a.at - b.at);
    this.#underWay = this.#underWay.filter(({ at }) => at > this.#now);
    for (const { arrive } of due) arrive();
  }

  readonly transport: TransportFactory = (_page, listener) => {
    const up = this.#stream(false), down = this.#stream(true);
    let isOpen = true;
    const tell = (length: number, event: () => void): void => down(length, () => isOpen && event());
    const peer = this.#gateway.accept(
      {
        bufferedAmount: 0,
        send: (frame) => tell(frame.length, () => listener.received(frame)),
        close: () => tell(0, listener.closed),
      },
      { address: "127.0.0.1", device: "A program" },
    );
    tell(0, listener.opened);
    return {
      send: (frame) => up(frame.length, () => peer.receive(frame.slice().buffer)),
      close: () => (isOpen = false, up(0, () => peer.end())),
      openDatagrams: ({ key }, received): Line => {
        const owner = this.#gateway.datagrams.redeem(key);
        owner?.attachDatagrams({ send: (frame) => this.#throw(() => isOpen && received(frame)), close: () => {} });
        return { send: (frame) => this.#throw(() => owner?.receiveDatagram(frame)), close: () => {} };
      },
    };
  };

  #random(): number {
    this.#state = this.#state + 0x9e3779b9 | 0;
    const mixed = Math.imul(this.#state ^ this.#state >>> 16, 0x21f0aaad);
    return (Math.imul(mixed ^ mixed >>> 15, 0x735a2d97) >>> 0) / 2 ** 32;
  }

  #trip(): number {
    return this.weather.roundTripMs / 2 + this.#random() * this.weather.jitterMs;
  }

  #throw(arrive: () => void): void {
    if (!this.weather.blocksDatagrams && this.#random() >= this.weather.loss) {
      this.#underWay.push({ at: this.#now + this.#trip(), arrive });
    }
  }

  #stream(isNarrow: boolean): (length: number, arrive: () => void) => void {
    let sentAt = 0, arrivesAt = 0;
    return (length, arrive) => {
      const { bytesPerSecond, loss, roundTripMs } = this.weather;
      sentAt = Math.max(sentAt, this.#now) + (isNarrow ? 1000 * length / bytesPerSecond : 0);
      let at = sentAt + this.#trip();
      while (loss < 1 && this.#random() < loss) at += roundTripMs;
      this.#underWay.push({ at: arrivesAt = Math.max(arrivesAt, at), arrive });
    };
  }
}
