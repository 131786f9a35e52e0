// What a server says once it runs: where to find it.
import { renderUnicodeCompact } from "uqr";
import type { Terminal } from "./terminal.ts";

const MOST_NETWORKS = 4;
/** Containers, virtual machines and tunnels, which a phone in the same room cannot reach. */
const VIRTUAL = /^(docker|br-|veth|virbr|vmnet|vbox|lx[cd]|cni|podman|u?tun|tap|wg|tailscale|zt)|virtual|vmware/i;
/** From the fixed part of the palette, which no theme changes. */
const WHITE_ON_BLACK = "\x1b[38;5;231;48;5;16m";

export interface Listening {
  hostname: string;
  port: number;
  isSecure: boolean;
  url?: string;
}

export interface Links {
  play: string;
  /** Where it listens. */
  local: string;
  /** For other machines, the likeliest first. */
  lan: string[];
  /** The one to give to others. */
  shared: string;
}

type Interface = Pick<Deno.NetworkInterfaceInfo, "name" | "family" | "address">;

function lanAddresses(interfaces: () => Interface[]): string[] {
  const rankOf = ({ name, address }: Interface): number =>
    (VIRTUAL.test(name) ? 2 : 0) + (/^(192\.168|10|172\.(1[6-9]|2\d|3[01]))\./.test(address) ? 0 : 1);
  try {
    const found = interfaces().filter(({ family, address }) => family === "IPv4" && !/^(127|169\.254)\./.test(address));
    return [...new Set(found.sort((a, b) => rankOf(a) - rankOf(b)).map(({ address }) => address))];
  } catch {
    // Some sandboxes, such as a hardened systemd unit, hide the interfaces.
    return [];
  }
}

export function linksTo({ hostname, port, isSecure, url }: Listening, interfaces: () => Interface[]): Links {
  const linkTo = (host: string): string =>
    `${isSecure ? "https" : "http"}://${host.includes(":") ? `[${host}]` : host}:${port}/`;
  const isAll = hostname === "0.0.0.0" || hostname === "::", isLoopback = /^(127\.|::1$|localhost$)/.test(hostname);
  const local = linkTo(isAll ? "localhost" : hostname);
  const lan = (isAll ? lanAddresses(interfaces) : isLoopback ? [] : [hostname]).slice(0, MOST_NETWORKS).map(linkTo);
  return { play: url ?? local, local, lan, shared: url ?? lan[0] ?? local };
}

/** With its own colours, it scans on any background. Without, it is drawn for a dark one, and is a negative on others. */
export function qrCode(link: string, hasColors: boolean): string[] {
  const lines = renderUnicodeCompact(link, { border: 4 }).split("\n");
  return hasColors ? lines.map((line) => `${WHITE_ON_BLACK}${line}\x1b[0m`) : lines;
}

export function bannerOf({ play, local, lan, shared }: Links, adminCode: string, hasColors: boolean): string {
  const lines = [
    ...lan.length > 0 ? [...qrCode(shared, hasColors), ""] : [],
    `Play:   ${play}`,
    ...play === local ? [] : [`Local:  ${local}`],
    ...lan.filter((link) => link !== local).map((link) => `LAN:    ${link}`),
    `Status: ${play}admin  (needs the admin token)`,
    `Admin:  ${play}#admin=${adminCode}  (works once)`,
  ];
  const head = "Hewn is running. Type help for commands, or press Ctrl+C to stop.";
  return `\n${head}\n\n${lines.map((line) => line && `  ${line}`).join("\n")}\n`;
}

export function announce(terminal: Terminal, links: Links, adminCode: string): void {
  const { play, local, lan } = links, hasColors = Deno.stdout.isTerminal() && !Deno.noColor;
  const fields = { url: play, localUrl: local, lanUrls: lan, adminUrl: `${play}#admin=${adminCode}` };
  terminal.write("info", "Hewn is running.", bannerOf(links, adminCode, hasColors), fields);
}
