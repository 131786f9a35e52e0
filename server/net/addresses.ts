// Where a request comes from. No right follows from that: it is only for limits, bans and the log.
import { BlockList, isIP } from "node:net";

/** What is known of a client before it has said anything. */
export interface Origin {
  address: string;
  /** Such as "Firefox on Linux". */
  device: string;
}

const BROWSERS = { Edge: /Edg\w*\//, Firefox: /Firefox|FxiOS/, Chrome: /Chrome|CriOS/, Safari: /Safari/ };
const SYSTEMS = {
  Android: /Android/,
  iOS: /iPhone|iPad/,
  Windows: /Windows/,
  macOS: /Mac OS/,
  ChromeOS: /CrOS/,
  Linux: /Linux/,
};

function deviceOf(agent: string): string {
  const [browser, system] = [BROWSERS, SYSTEMS].map((table) =>
    Object.entries(table).find(([, sign]) => sign.test(agent))?.[0]
  );
  return browser ? `${browser}${system ? ` on ${system}` : ""}` : "A program";
}

function plain(address: string): string {
  return address.trim().toLowerCase().replace(/^\[(.*)\](:\d+)?$/, "$1").replace(/^(?:::ffff:)?([\d.]+)(:\d+)?$/, "$1")
    .replace(/%.*/, "");
}

/** Whoever has one IPv6 address has the whole of its network. */
export function networkOf(address: string): string {
  if (isIP(address) !== 6) return address;
  const [head, tail = []] = new URL(`http://[${address}]`).hostname.slice(1, -1).split("::").map((part) =>
    part.split(":").filter(Boolean)
  );
  return `${[...head, ...Array(8 - head.length - tail.length).fill("0"), ...tail].slice(0, 4).join(":")}::/64`;
}

/** Believes forwarded headers, but only from the host's own proxies. */
export class Proxies {
  readonly #list = new BlockList();

  /** Each is an address, or a range such as `10.0.0.0/8`. */
  constructor(ranges: readonly string[]) {
    for (const range of ranges) {
      const [address, bits] = range.split("/"), family = isIP(address), most = family === 4 ? 32 : 128;
      if (!family || !/^[^/]+(\/\d{1,3})?$/.test(range) || Number(bits) > most) {
        throw new Error(`the proxy "${range}" is no address or range, such as 127.0.0.1 or 10.0.0.0/8`);
      }
      this.#list.addSubnet(address, Number(bits ?? most), family === 4 ? "ipv4" : "ipv6");
    }
  }

  /** Each proxy adds whom it heard from at the end, so the last stranger there is the client. */
  originOf(request: Request, socketAddress: string): Origin {
    const hops = request.headers.get("X-Forwarded-For")?.split(",").map(plain) ?? [];
    let address = plain(socketAddress);
    while (this.#has(address) && isIP(hops.at(-1) ?? "")) address = hops.pop()!;
    return { address, device: deviceOf(request.headers.get("User-Agent") ?? "") };
  }

  /** The host, with its port, that the browser has asked for. */
  hostOf(request: Request, socketAddress: string): string {
    const forwarded = this.#has(plain(socketAddress)) && request.headers.get("X-Forwarded-Host")?.split(",")[0].trim();
    return (forwarded || new URL(request.url).host).toLowerCase();
  }

  #has(address: string): boolean {
    return isIP(address) > 0 && this.#list.check(address, isIP(address) === 4 ? "ipv4" : "ipv6");
  }
}
