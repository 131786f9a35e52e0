import { createHash, timingSafeEqual } from "node:crypto";
import { randomToken } from "../../common/client/token.ts";
import { nameKey, problemWithName, tidyName } from "../../common/net/names.ts";
import type { Account, AccountStore } from "../store/store.ts";

const MIN_TOKEN_LENGTH = 16;

function hash(secret: string): string {
  return createHash("sha256").update(secret).digest("hex");
}

/** Takes the same time wherever the two differ. */
export function isSameSecret(given: string, known: string): boolean {
  const [a, b] = [given, known].map((secret) => new TextEncoder().encode(hash(secret)));
  return timingSafeEqual(a, b);
}

export type SignIn = { account: Account; notice?: string } | { refusal: string };

/** A name belongs to the device token that first joined with it. Only the token's hash is stored. */
export class Accounts {
  /** Makes one player an admin, once. Each start has its own. */
  readonly adminCode: string = randomToken();
  readonly #store: AccountStore;
  #isCodeUsed = false;

  constructor(store: AccountStore) {
    this.#store = store;
  }

  async signIn(givenName: string, token: string, adminCode: string): Promise<SignIn> {
    const name = tidyName(givenName), key = nameKey(name), tokenHash = hash(token), problem = problemWithName(name);
    if (problem) return { refusal: problem };
    if (token.length < MIN_TOKEN_LENGTH) {
      return { refusal: `A device token has at least ${MIN_TOKEN_LENGTH} characters.` };
    }
    const account = await this.#store.readAccount(key) ??
      await this.#store.claimAccount({ key, name, tokenHash, isAdmin: false });
    if (!isSameSecret(tokenHash, account.tokenHash)) {
      return { refusal: `The name ${account.name} belongs to someone else, or to another device. Choose another.` };
    }
    if (!adminCode || account.isAdmin) return { account };
    if (this.#isCodeUsed || !isSameSecret(adminCode, this.adminCode)) {
      return {
        account,
        notice: "That admin link has been used or has expired. The server prints a new one at each start.",
      };
    }
    this.#isCodeUsed = true;
    await this.#store.makeAdmin(key);
    return {
      account: { ...account, isAdmin: true },
      notice: "You are an admin now. Type /help to see what you can do.",
    };
  }
}
