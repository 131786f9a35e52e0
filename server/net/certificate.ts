import { createHash, generateKeyPairSync, randomBytes, sign } from "node:crypto";

const DAY_MS = 86_400_000;
/** Browsers take a certificate by its hash only if it lasts at most 14 days. */
export const CERTIFICATE_DAYS = 12;
const ECDSA_WITH_SHA256 = [0x2a, 0x86, 0x48, 0xce, 0x3d, 4, 3, 2],
  COMMON_NAME = [0x55, 4, 3],
  OTHER_NAMES = [0x55, 0x1d, 17];

export interface Certificate {
  /** These two are PEM. */
  cert: string;
  key: string;
  hash: Uint8Array;
}

/** A value of ASN.1's DER, of less than 64 KiB. */
function der(tag: number, ...parts: Iterable<number>[]): number[] {
  const body = parts.flatMap((part) => [...part]), { length } = body;
  return [tag, ...length < 128 ? [length] : length < 256 ? [0x81, length] : [0x82, length >> 8, length & 255], ...body];
}

/** The smallest self-signed X.509 certificate. It starts a day early, for clocks that are behind. */
export function createCertificate(name: string, now: number = Date.now()): Certificate {
  const sequence = (...parts: Iterable<number>[]): number[] => der(0x30, ...parts);
  const ascii = (tag: number, text: string): number[] => der(tag, new TextEncoder().encode(text));
  const time = (days: number): number[] =>
    ascii(23, `${new Date(now + days * DAY_MS).toISOString().replace(/\D/g, "").slice(2, 14)}Z`);
  const { publicKey, privateKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
  const algorithm = sequence(der(6, ECDSA_WITH_SHA256)),
    subject = sequence(der(0x31, sequence(der(6, COMMON_NAME), ascii(12, name))));
  const body = sequence(
    der(0xa0, der(2, [2])),
    der(2, [1], randomBytes(15)),
    algorithm,
    subject,
    sequence(time(-1), time(CERTIFICATE_DAYS)),
    subject,
    publicKey.export({ type: "spki", format: "der" }),
    // Chromium cannot read one without extensions.
    der(0xa3, sequence(sequence(der(6, OTHER_NAMES), der(4, sequence(ascii(0x82, name)))))),
  );
  const whole = new Uint8Array(
    sequence(body, algorithm, der(3, [0], sign("sha256", new Uint8Array(body), privateKey))),
  );
  return {
    cert: `-----BEGIN CERTIFICATE-----\n${whole.toBase64().replace(/.{1,64}/g, "$&\n")}-----END CERTIFICATE-----\n`,
    key: privateKey.export({ type: "pkcs8", format: "pem" }) as string,
    hash: new Uint8Array(createHash("sha256").update(whole).digest()),
  };
}
