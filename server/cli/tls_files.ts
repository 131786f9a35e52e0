import { createPrivateKey, createPublicKey, type KeyObject, X509Certificate } from "node:crypto";
import { decodeText } from "../../common/text.ts";
import type { Config } from "../config/config.ts";
import { readSmallFile } from "../config/small_file.ts";
import type { Log } from "../host/log.ts";

const MAX_BYTES = 256 * 1024;
const CERTIFICATE = /-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g;
const PRIVATE_KEY = /-----BEGIN [A-Z ]*PRIVATE KEY-----[^]+?-----END [A-Z ]*PRIVATE KEY-----/g;

/** As PEM. */
export interface TlsFiles {
  cert: string;
  key: string;
}

/** The blocks of one kind. A file may hold both kinds, and notes between them. */
function readPem(path: string, what: string, wanted: RegExp, other: RegExp): string[] {
  const bytes = readSmallFile(path, what, MAX_BYTES);
  let text = "";
  try {
    text = decodeText(bytes).replace(/\r\n?/g, "\n");
  } catch {
    throw new Error(`${path} is binary, and the ${what} must be PEM. Convert it with openssl`);
  }
  const blocks = text.match(wanted);
  if (blocks) return blocks;
  const advice = text.match(other) ? "Are --cert and --key swapped?" : "It must be PEM, from -----BEGIN to -----END";
  throw new Error(`${path} holds no ${what}. ${advice}`);
}

function parsed<Value>(path: string, what: string, parse: () => Value): Value {
  try {
    return parse();
  } catch {
    throw new Error(`the ${what} in ${path} is damaged, or of a kind that is not supported. Copy or make it again`);
  }
}

/** Finds at the start what would otherwise only show as handshakes that fail. */
export function readTlsFiles(
  { cert, key }: Pick<Config, "cert" | "key">,
  log: Log,
  now: number = Date.now(),
): TlsFiles | undefined {
  if (!cert || !key) return undefined;
  const chain = readPem(cert, "certificate", CERTIFICATE, PRIVATE_KEY);
  const [secret] = readPem(key, "private key", PRIVATE_KEY, CERTIFICATE);
  if (/BEGIN ENCRYPTED|4,ENCRYPTED/.test(secret)) {
    throw new Error(
      `the private key in ${key} has a passphrase. Take it off with: openssl pkey -in ${key} -out plain.pem`,
    );
  }
  const [own] = parsed(cert, "certificate", () => chain.map((block) => new X509Certificate(block)));
  const bytesOf = (key: KeyObject): string => key.export({ type: "spki", format: "der" }).toString("hex");
  if (bytesOf(own.publicKey) !== parsed(key, "private key", () => bytesOf(createPublicKey(createPrivateKey(secret))))) {
    throw new Error(
      `the key in ${key} does not belong to the first certificate in ${cert}. Give the two that were made together`,
    );
  }
  if (Date.parse(own.validTo) < now) log("warn", `The certificate in ${cert} ran out on ${own.validTo}. Renew it.`);
  return { cert: `${chain.join("\n")}\n`, key: `${secret}\n` };
}
