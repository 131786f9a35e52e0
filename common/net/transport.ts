/** What a client needs to open datagrams. The key works once. */
export interface DatagramOffer {
  port: number;
  key: string;
  /** The SHA-256 of the server's own short-lived certificate. */
  certificateHash: Uint8Array;
}

/** One end of anything that carries frames. */
export interface Line {
  send(frame: Uint8Array<ArrayBuffer>): void;
  close(): void;
}

export interface TransportListener {
  opened(): void;
  received(frame: Uint8Array): void;
  closed(): void;
}

/** A client's way to a server. Its frames arrive whole and in order, or else it closes. It says nothing after `close`. */
export interface Transport extends Line {
  /** Frames on this may be lost or swapped, and it may never work at all. */
  openDatagrams?(offer: DatagramOffer, received: (frame: Uint8Array) => void): Line;
}

/** It is called for each attempt to connect. `page` is the address of the game, which may lie under a path. */
export type TransportFactory = (page: URL, listener: TransportListener) => Transport;
