import type { Order } from "../access/orders.ts";
import type { GatewayEnd } from "../host/link.ts";
import { FIRST_SHARD } from "../sim/frames.ts";
import type { UploadResult } from "./transfers.ts";

/** Another gateway, as browsers reach it. */
export interface Sibling {
  link: string;
  datagramPort?: number;
}

/** All that a gateway needs from beyond itself: hosts, and in a cluster, the other gateways. */
export interface Neighbourhood {
  readonly siblings: readonly Sibling[];
  /** Whether an origin is, or has been, that of one of them. */
  isSibling(origin: string): boolean;
  linkTo(shard: string): GatewayEnd;
  /** For one who signs in: a session above all before it, and the shard that they are in. */
  seat(key: string): Promise<{ session: number; shard: string }>;
  /** These four are about the other gateways' guests and files. */
  addressOf(name: string): string | undefined;
  give(order: Order): void;
  findAsset(hash: string): Promise<Uint8Array<ArrayBuffer> | undefined>;
  /** Undefined if none has a guest with that key. */
  upload(key: string, name: string, read: () => Promise<Uint8Array>): Promise<UploadResult | undefined>;
}

/** For a server that is one gateway and one host. */
export function alone(link: GatewayEnd): Neighbourhood {
  let session = 0;
  return {
    siblings: [],
    isSibling: () => false,
    linkTo: () => link,
    seat: () => Promise.resolve({ session: ++session, shard: FIRST_SHARD }),
    addressOf: () => undefined,
    give: () => {},
    findAsset: () => Promise.resolve(undefined),
    upload: () => Promise.resolve(undefined),
  };
}
