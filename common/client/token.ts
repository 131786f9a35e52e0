/** 128 random bits as hex. `crypto.randomUUID` would do, but pages that are not served securely lack it. */
export function randomToken(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) => byte.toString(16).padStart(2, "0")).join("");
}
