import { type AdminStatus, TILE_SIZE, type TilePlace } from "../../common/net/admin_status.ts";

const PATIENCE_MS = 30_000;

export interface Answer {
  ok: boolean;
  output: string[];
}

/** The server has answered, and said no. */
export class Refusal extends Error {
  readonly status: number;

  constructor(status: number, reason: string) {
    super(reason);
    this.status = status;
  }
}

/** The server's routes, by relative addresses, so that they work under a proxy's sub-path. */
export class Api {
  token = "";

  async status(after: string): Promise<AdminStatus> {
    return (await this.#ask(`api/admin/status?after=${after}`)).json();
  }

  /** Undefined where no land is stored. */
  async tile([world, x, z]: TilePlace): Promise<ImageBitmap | undefined> {
    const response = await this.#ask(`api/admin/map?world=${world}&x=${x}&z=${z}`),
      bytes = await response.arrayBuffer();
    return bytes.byteLength > 0 ? createImageBitmap(new ImageData(new Uint8ClampedArray(bytes), TILE_SIZE)) : undefined;
  }

  /** Never rejects. */
  async command(command: string): Promise<Answer> {
    try {
      return await (await this.#ask("api/command", { method: "POST", body: JSON.stringify({ command }) })).json();
    } catch (error) {
      const silence = "The server did not answer. The command may or may not have run.";
      return { ok: false, output: [error instanceof Refusal ? error.message : silence] };
    }
  }

  async #ask(path: string, init: RequestInit = {}): Promise<Response> {
    const headers = { Authorization: `Bearer ${this.token}` };
    const response = await fetch(path, { ...init, headers, signal: AbortSignal.timeout(PATIENCE_MS) });
    if (response.ok) return response;
    const answer: Partial<Answer> = await response.json().catch(() => ({}));
    throw new Refusal(response.status, answer.output?.[0] ?? `the server answered with status ${response.status}`);
  }
}
