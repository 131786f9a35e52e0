// The kinds of value that a key can have.
import { isIP } from "node:net";
import { Proxies } from "../net/addresses.ts";
import { isDatabaseUrl, looksLikeLogin } from "./urls.ts";

export const MAX_TEXT_LENGTH = 1024;
export const MAX_LIST_LENGTH = 256;

export interface Kind {
  /** It completes "must be …". */
  expects: string;
  /** The value in its usual form, or undefined if it is none of this kind. Text from a flag or a variable will do. */
  read(value: unknown): unknown;
  /** For a list, the kind of its entries. */
  entry?: Kind;
  isPath?: boolean;
}

function textual(expects: string, read: (text: string) => unknown): Kind {
  const isText = (value: unknown): value is string =>
    typeof value === "string" && value.trim() !== "" && !/\p{Cc}/u.test(value.trim());
  return { expects, read: (value) => isText(value) ? read(value.trim()) : undefined };
}

function numeric(expects: string, fits: (value: number) => boolean): Kind {
  return {
    expects,
    read(given): number | undefined {
      const value = typeof given === "string" && /^\s*-?\d+(\.\d+)?\s*$/.test(given) ? Number(given) : given;
      return typeof value === "number" && fits(value) ? value : undefined;
    },
  };
}

export function between(least: number, most: number): Kind {
  return numeric(`a number from ${least} to ${most}`, (value) => value >= least && value <= most);
}

export function whole(least: number, most: number): Kind {
  const { read } = numeric("", (value) => Number.isInteger(value) && value >= least && value <= most);
  // To much of the world, "1.000" is a thousand.
  return {
    expects: `a whole number from ${least} to ${most}`,
    read: (value) => typeof value === "string" && value.includes(".") ? undefined : read(value),
  };
}

export function oneOf(...words: string[]): Kind {
  const expects = `${words.slice(0, -1).map((word) => `"${word}"`).join(", ")} or "${words.at(-1)}"`;
  return textual(expects, (text) => words.find((word) => word === text.toLowerCase()));
}

export function matching(pattern: RegExp, expects: string): Kind {
  return textual(expects, (text) => pattern.test(text) ? text : undefined);
}

export function listOf(entry: Kind): Kind {
  return {
    expects: `a list of up to ${MAX_LIST_LENGTH} entries, each ${entry.expects}`,
    entry,
    read(value): unknown[] | undefined {
      const list = typeof value === "string" ? value.split(/[\s,]+/).filter(Boolean) : value;
      return Array.isArray(list) && list.length <= MAX_LIST_LENGTH ? list : undefined;
    },
  };
}

export const SWITCH: Kind = {
  expects: "true or false",
  read(value): boolean | undefined {
    const word = typeof value === "object" ? "" : String(value).trim();
    return /^(true|yes|on|1)$/i.test(word) ? true : /^(false|no|off|0)$/i.test(word) ? false : undefined;
  },
};

function isUrl(text: string): boolean {
  return /^[a-z]{2,}:\/\//i.test(text);
}

export const PATH: Kind = {
  ...textual("a path, with / between folders, and not a URL", (text) => isUrl(text) ? undefined : text),
  isPath: true,
};

/** A bare /, ? or # in a password would make the rest of it a path, which errors name. */
function isSoundUrl(text: string): boolean {
  const url = URL.parse(text);
  try {
    decodeURIComponent(text);
  } catch {
    return false;
  }
  return !!url && !url.hash && !url.pathname.includes("@") && !/^\?[^=]*@/.test(url.search);
}

const ESCAPED = "in a password, write / ? # , and % as %2F %3F %23 %2C and %25";

export const WORLD: Kind = {
  ...textual(
    `a path, with / between folders, or a URL like postgres://user:password@host/database (${ESCAPED})`,
    (text) => !looksLikeLogin(text) || isDatabaseUrl(text) && isSoundUrl(text) ? text : undefined,
  ),
  isPath: true,
};

export const NATS: Kind = textual(
  `a URL like nats://host:4222 or tls://user:password@host:4222 (${ESCAPED})`,
  (text) => {
    const urls = text.split(/\s*,\s*/);
    return urls.every((url) => /^(nats|tls):\/\/[^/?]+\/?$/i.test(url) && isSoundUrl(url)) ? urls.join() : undefined;
  },
);

export const HOST: Kind = textual("an address without a port, such as 127.0.0.1, 0.0.0.0 or ::", (text) => {
  const bare = text.replace(/^\[(.*)\]$/, "$1");
  return isIP(bare) || /^(?![\d.]+$)[\w.-]+$/.test(bare) ? bare : undefined;
});

function webAddress(text: string): URL | undefined {
  const url = /^https?:\/\/[^*\s]+$/i.test(text) ? URL.parse(text) : null;
  return url && !url.username && !url.password && !url.search && !url.hash ? url : undefined;
}

/** It ends in a slash, since the page's own addresses are relative. */
export const LINK: Kind = textual("a link such as https://example.org/hewn/, without a login, ? or #", (text) => {
  const url = webAddress(text);
  return url && url.origin + url.pathname.replace(/\/?$/, "/");
});

export const ORIGIN: Kind = textual("an origin such as https://example.org, without a path or *", (text) => {
  const url = webAddress(text);
  return url?.pathname === "/" ? url.origin : undefined;
});

export const RANGE: Kind = textual("an address or a range, such as 127.0.0.1 or 10.0.0.0/8", (text) => {
  try {
    return new Proxies([text]) && text;
  } catch {
    return undefined;
  }
});
