import type { PaddedChunk } from "../../common/core/mesher.ts";
import type { TerrainMesh } from "../../common/core/passages.ts";
import type { Content } from "../../common/voxel/blocks.ts";

const START_TIMEOUT_MS = 30_000;

export type ToWorker =
  | { type: "start"; job: number; module: WebAssembly.Module }
  | { type: "states" } & Pick<Content, "blocks" | "shapes">
  | { type: "mesh"; job: number; chunk: PaddedChunk };

export interface FromWorker {
  job: number;
  mesh?: TerrainMesh;
}

/** Workers that each have a core of their own, and mesh the padded chunks that they are handed. */
export class MeshPool {
  /** Rejects when any worker fails, at its start or later. */
  readonly failure: Promise<never>;
  readonly #workers: Worker[];
  readonly #jobs = new Map<number, (reply: FromWorker) => void>();
  #lastJob = 0;

  constructor(script: URL, count: number) {
    const { promise, reject } = Promise.withResolvers<never>();
    this.failure = promise;
    this.#workers = Array.from({ length: count }, () => {
      const worker = new Worker(script, { type: "module" });
      worker.onerror = (event) =>
        reject(new Error(`a mesh worker stopped (${event.message ?? "its script did not load"})`));
      worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
        this.#jobs.get(data.job)?.(data);
        this.#jobs.delete(data.job);
      };
      return worker;
    });
  }

  async start(module: WebAssembly.Module): Promise<void> {
    const started = this.#workers.map((worker) =>
      this.#ask(worker, { type: "start", job: ++this.#lastJob, module }, [])
    );
    const late = new Promise((_, reject) =>
      setTimeout(reject, START_TIMEOUT_MS, new Error("a mesh worker does not answer"))
    );
    await Promise.race([Promise.all(started), this.failure, late]);
  }

  defineStates({ blocks, shapes }: Content): void {
    for (const worker of this.#workers) worker.postMessage({ type: "states", blocks, shapes } satisfies ToWorker);
  }

  /** Takes the chunk's arrays with it. */
  async mesh(chunk: PaddedChunk): Promise<TerrainMesh> {
    const job = ++this.#lastJob, worker = this.#workers[job % this.#workers.length];
    const transfer = typeof chunk.light === "number" ? [chunk.cells.buffer] : [chunk.cells.buffer, chunk.light.buffer];
    return (await this.#ask(worker, { type: "mesh", job, chunk }, transfer)).mesh!;
  }

  #ask(worker: Worker, message: ToWorker & { job: number }, transfer: Transferable[]): Promise<FromWorker> {
    worker.postMessage(message, transfer);
    return new Promise((resolve) => this.#jobs.set(message.job, resolve));
  }
}
