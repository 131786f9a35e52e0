// A thread that watches the sim, and ends it when a mod takes too much time or memory, or when the host has died. A
// busy loop cannot be stopped any other way that leaves nothing half done: the host starts a new sim from the store.
//
// The sim keeps the calls into mods that are under way on a board of shared memory:
//
//   depth, then for each call from the outermost: the mod's place in the load order, its account, and a serial number
//
// A mod's calls in one tick share an account, so that many short ones count as much as one long one.

export const MAX_CALL_DEPTH = 64;

/** What the watchdog writes to stderr, as a line of JSON after this mark. Without a reason, the mod is only a suspect. */
export const VERDICT_MARK = "hewn-watchdog ";

export interface Verdict {
  /** Its place in the load order, or -1 to withdraw a suspicion. */
  mod: number;
  reason?: string;
}

export const LIMITS = {
  /** Of processor time, so that a busy or sleeping machine convicts nobody. */
  tickMs: 1500,
  /** What all mods together may keep. See `memory_ledger.ts`. */
  keptMb: 512,
  /** What the process may grow by in one mod's turn, and what it may reach at all. */
  burstMb: 640,
  processMb: 3072,
};

export function createBoard(): Int32Array {
  return new Int32Array(new SharedArrayBuffer(4 * (1 + 3 * (MAX_CALL_DEPTH + 1))));
}

interface Orders {
  board: Int32Array;
  limits: typeof LIMITS;
  mark: string;
  host: number;
}

/** This function is the whole of the worker's script, so it can use nothing from outside itself. */
function watch({ board, limits, mark, host }: Orders, cpuMs: () => number): void {
  const tell = (verdict: Verdict): void => {
    Deno.stderr.writeSync(new TextEncoder().encode(`\n${mark}${JSON.stringify(verdict)}\n`));
    if (verdict.reason) Deno.kill(Deno.pid, "SIGKILL");
  };
  const tallies = new Map<string, { ms: number; startMb: number }>();
  let lastCpu = cpuMs(), lastTime = performance.now(), lastMb = 0, suspect = -1;
  setInterval(() => {
    if (Deno.ppid !== host) Deno.kill(Deno.pid, "SIGKILL");
    const cpu = cpuMs(), time = performance.now(), spent = Math.min(cpu - lastCpu, time - lastTime);
    const mb = Deno.memoryUsage().rss / 2 ** 20, charged = new Set<string>();
    const charge = (key: string): { ms: number; grownMb: number } => {
      const tally = tallies.get(key) ?? { ms: 0, startMb: lastMb || mb };
      if (!charged.has(key)) tally.ms += spent;
      tallies.set(key, tally);
      charged.add(key);
      return { ms: tally.ms, grownMb: mb - tally.startMb };
    };
    const calls = Array.from({ length: Atomics.load(board, 0) }, (_, i) => {
      const [mod, account, serial] = board.subarray(1 + 3 * i);
      return { mod, own: charge(`call ${serial}`), account: charge(`${mod} ${account}`) };
    });
    for (const key of tallies.keys()) if (tallies.size > 1024 && !charged.has(key)) tallies.delete(key);
    [lastCpu, lastTime, lastMb] = [cpu, time, mb];

    // A call lasts as long as any that it makes, so the guilty one is the deepest that has much of the excess by itself.
    // A mod that is merely called very often is not to blame for its caller's loop.
    const judge = (measure: "ms" | "grownMb", limit: number, reason: string): void => {
      const over = calls.find(({ account }) => account[measure] > limit);
      if (over) tell({ mod: (calls.findLast(({ own }) => own[measure] > limit / 2) ?? over).mod, reason });
    };
    judge("ms", limits.tickMs, `it ran for over ${limits.tickMs / 1000} s in one tick`);
    judge("grownMb", limits.burstMb, "it took too much memory");
    if (mb > limits.processMb) tell({ mod: calls[0]?.mod ?? -1, reason: "it took too much memory" });
    // One huge allocation can abort the process before any verdict.
    const busy = calls.findLast(({ own }) => own.ms > 30)?.mod ?? -1;
    if (busy !== suspect) tell({ mod: suspect = busy });
  }, 20);
}

/** Resolves once the thread is watching. */
export function startWatchdog(board: Int32Array): Promise<unknown> {
  // `node:process` has the same clock, but takes longer to load than the thread takes to start.
  const script = `const { cpuUsage } = Deno.cpuUsage ? Deno : process;
    onmessage = ({ data }) => postMessage((${watch})(data, () => (cpuUsage().user + cpuUsage().system) / 1000));`;
  const worker = new Worker(URL.createObjectURL(new Blob([script], { type: "text/javascript" })), { type: "module" });
  worker.postMessage({ board, limits: LIMITS, mark: VERDICT_MARK, host: Deno.ppid } satisfies Orders);
  return new Promise((resolve, reject) => Object.assign(worker, { onmessage: resolve, onerror: reject }));
}
