// The test's own child processes, as Linux shows them.
export const ON_LINUX = { ignore: Deno.build.os !== "linux" };

export function childrenOf(pid) {
  return [...Deno.readDirSync(`/proc/${pid}/task`)]
    .flatMap(({ name }) => Deno.readTextFileSync(`/proc/${pid}/task/${name}/children`).split(" ").filter(Boolean))
    .filter(isAlive);
}

export function isAlive(pid) {
  try {
    return !Deno.readTextFileSync(`/proc/${pid}/stat`).includes(") Z ");
  } catch {
    return false;
  }
}

export function simOf(pid, script = "sim.js") {
  return Number(childrenOf(pid).find((child) => Deno.readTextFileSync(`/proc/${child}/cmdline`).includes(script)));
}

/** Of the process's whole life. */
export function cpuSecondsOf(pid) {
  const fields = Deno.readTextFileSync(`/proc/${pid}/stat`).split(") ")[1].split(" ");
  return (Number(fields[11]) + Number(fields[12])) / 100;
}

export function megabytesOf(pid) {
  return Number(Deno.readTextFileSync(`/proc/${pid}/status`).match(/VmRSS:\s*(\d+)/)[1]) / 1024;
}
