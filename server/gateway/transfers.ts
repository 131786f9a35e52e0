import { baseNameOf, extensionOf } from "../../common/assets/paths.ts";
import { IMPORT_PERMISSION, MAX_LABEL_LENGTH } from "../../common/net/protocol.ts";
import { MODEL_FORMATS } from "../formats/write_model.ts";
import type { GatewayEnd } from "../host/link.ts";
import type { News } from "../sim/frames.ts";
import type { Converter } from "./converter.ts";
import type { Guest } from "./guest.ts";
import type { Showroom } from "./showroom.ts";

const MOST_NOTES_IN_CHAT = 6;
export const TOO_SOON = "Wait a moment before the next file.";

export interface UploadResult {
  status: 200 | 400 | 403 | 422 | 429;
  reason?: string;
}

function sentence(clause: string): string {
  return `${clause[0].toUpperCase()}${clause.slice(1, 1000)}.`;
}

/** Files on their way from players to the world, and back. */
export class Transfers {
  readonly #showroom: Showroom;
  readonly #converter: Converter;
  readonly #link: GatewayEnd;
  readonly #uploading = new Set<string>();

  constructor(showroom: Showroom, converter: Converter, link: GatewayEnd) {
    this.#showroom = showroom;
    this.#converter = converter;
    this.#link = link;
  }

  /** `read` is called only once the player is known to be allowed. */
  async upload(guest: Guest, givenName: string, read: () => Promise<Uint8Array>): Promise<UploadResult> {
    const { account: { key, name: player }, session } = guest;
    const name = baseNameOf(givenName).replace(/\p{C}/gu, "").slice(-MAX_LABEL_LENGTH);
    if (!guest.permissions.includes(IMPORT_PERMISSION)) {
      return { status: 403, reason: `You may not import files. An admin can allow it: /grant ${player} import` };
    }
    if (!name) return { status: 400, reason: "The file has no name." };
    if (this.#uploading.has(key) || !guest.fileLimit.take()) {
      return { status: 429, reason: TOO_SOON };
    }
    this.#uploading.add(key);
    try {
      const bytes = await read(), { catalogue, modExtensions } = this.#showroom;
      const isForMod = modExtensions.includes(extensionOf(name));
      const answer = isForMod
        ? { bytes, notes: [] }
        : await this.#converter.run({ input: { name, bytes }, to: "bp", catalogue });
      if ("problem" in answer) return { status: 422, reason: sentence(answer.problem) };
      this.#link.send({ type: "file", session, name, isForMod, ...answer });
      return { status: 200 };
    } finally {
      this.#uploading.delete(key);
    }
  }

  async download(guest: Guest, { name, bytes, isModel }: News["downloads"][number]): Promise<void> {
    const to = MODEL_FORMATS.find((format) => isModel && format !== "bp" && format === extensionOf(name));
    const { assets, catalogue } = this.#showroom,
      refuse = (reason: string): void => guest.pass({ type: "refusal", reason });
    if (to && !guest.fileLimit.take()) return refuse(TOO_SOON);
    const answer = to ? await this.#converter.run({ input: { name, bytes }, to, catalogue }) : { bytes, notes: [] };
    if ("problem" in answer) return refuse(sentence(answer.problem));
    const { notes } = answer, more = notes.length - MOST_NOTES_IN_CHAT;
    for (const text of more > 1 ? [...notes.slice(0, MOST_NOTES_IN_CHAT), `and ${more} more lines`] : notes) {
      guest.say("notice", text);
    }
    guest.pass({ type: "download", name, hash: assets.lend(answer.bytes) });
  }
}
