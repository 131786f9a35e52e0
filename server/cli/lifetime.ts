// When a process that serves is to end.

export const STOP_SIGNALS = ["SIGINT", Deno.build.os === "windows" ? "SIGBREAK" : "SIGTERM"] as const;

export function stopSignal(): AbortSignal {
  const controller = new AbortController();
  for (const signal of STOP_SIGNALS) {
    Deno.addSignalListener(signal, () => controller.abort());
  }
  return controller.signal;
}

/** To a host, the process of `deno task` is the server. When that is killed, this one must free the port and the world. */
export function dieWithTask(): void {
  const launcher = Deno.ppid, isUnderTask = Deno.env.has("INIT_CWD");
  if (isUnderTask) setInterval(() => Deno.ppid === launcher || Deno.exit(1), 25);
}
