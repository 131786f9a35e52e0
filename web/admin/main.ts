// The admin page: signing in, and asking for the status once a second.
import type { AdminStatus } from "../../common/net/admin_status.ts";
import { element } from "../ui/dom.ts";
import { Api, Refusal } from "./api.ts";
import { createBoard, showHealth } from "./board.ts";

const POLL_MS = 1000;
/** In the tab's own storage, the token outlasts a reload but not the tab. */
const TOKEN_KEY = `hewn.adminToken ${location.pathname}`;

const api = new Api(), show = createBoard(api);
let isSigningIn = false;

/** A browser may forbid storage. Then a reload signs out. */
function storage(): Storage | undefined {
  try {
    return globalThis.sessionStorage;
  } catch {
    return undefined;
  }
}

/** The reload leaves nothing on the page for whoever comes next. */
function signOut(): void {
  storage()?.removeItem(TOKEN_KEY);
  location.reload();
}

function isWrongToken(error: unknown): boolean {
  return error instanceof Refusal && error.status === 401;
}

async function follow(status: AdminStatus): Promise<void> {
  show(status);
  while (true) {
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    if (document.hidden) continue;
    try {
      show(status = await api.status(status.cursor));
    } catch (error) {
      if (isWrongToken(error)) return signOut();
      showHealth(error instanceof Refusal && error.status < 500 ? `Refused: ${error.message}` : "No connection", false);
    }
  }
}

async function signIn(token: string): Promise<void> {
  if (isSigningIn) return;
  isSigningIn = true;
  api.token = token;
  try {
    // A header cannot hold anything else.
    if (!/^[ -~\xa0-\xff]+$/.test(token)) throw new Refusal(401, "");
    const status = await api.status("");
    storage()?.setItem(TOKEN_KEY, token);
    element("front").hidden = true;
    element("board").hidden = false;
    follow(status);
  } catch (error) {
    const reason = error instanceof Refusal ? `The server refused: ${error.message}.` : "The server does not answer.";
    element("join-problem").textContent = isWrongToken(error) ? "That is not the admin token." : reason;
    if (isWrongToken(error)) storage()?.removeItem(TOKEN_KEY);
    isSigningIn = false;
  }
}

element("unencrypted").hidden = isSecureContext;
element("sign-out").addEventListener("click", signOut);
element("join").addEventListener("submit", (event) => {
  event.preventDefault();
  signIn(element<HTMLInputElement>("token").value.trim());
});
const saved = storage()?.getItem(TOKEN_KEY);
if (saved) signIn(saved);
