import { createHash, randomBytes, scrypt, timingSafeEqual } from "node:crypto";

/** One of OWASP's settings for scrypt: 32 MiB, three times over. Each hash names its own, so they can be raised. */
const COST = { N: 2 ** 15, r: 8, p: 3 };
const KEY_BYTES = 32;

/** For tokens and codes, which are random enough to need no salt. */
export function hashOf(secret: string): string {
  return createHash("sha256").update(secret).digest("hex");
}

/** Takes the same time wherever the two differ. */
export function isSameSecret(given: string, known: string): boolean {
  const [a, b] = [given, known].map((secret) => new TextEncoder().encode(hashOf(secret)));
  return timingSafeEqual(a, b);
}

function derive(password: string, salt: string, cost: typeof COST): Promise<string> {
  return new Promise((resolve, reject) =>
    scrypt(
      password.normalize("NFKC"),
      salt,
      KEY_BYTES,
      { ...cost, maxmem: 256 * cost.N * cost.r },
      (error, key) =>
        error ? reject(error) : resolve(["scrypt", cost.N, cost.r, cost.p, salt, key.toString("hex")].join("$")),
    )
  );
}

export function hashPassword(password: string): Promise<string> {
  return derive(password, randomBytes(16).toString("hex"), COST);
}

export async function isPassword(password: string, hash: string): Promise<boolean> {
  const [, N, r, p, salt] = hash.split("$");
  return isSameSecret(await derive(password, salt, { N: Number(N), r: Number(r), p: Number(p) }), hash);
}
