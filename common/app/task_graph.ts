export interface Task {
  /** What a person sees while it runs, such as "Loading textures". */
  label: string;
  /** The names of the tasks that must finish first. */
  after?: readonly string[];
  /** Its share of the progress bar. The default is 1. */
  weight?: number;
  /** `report` takes how much of this task is done, from 0 to 1. */
  run(report: (done: number) => void): Promise<void> | void;
}

export interface TaskOptions {
  concurrency: number;
  /** `done` runs from 0 to 1, and never falls. */
  onProgress?(done: number, label: string): void;
}

/** The failure of one task. What it threw is the `cause`. */
export class TaskError extends Error {
  constructor(task: Task, cause: unknown) {
    super(`${task.label} failed: ${cause instanceof Error ? cause.message : cause}`, { cause });
  }
}

function checkOrder(tasks: Map<string, Task>): void {
  const sound = new Set<string>();
  const visit = (name: string, path: string[]): void => {
    if (sound.has(name)) return;
    if (path.includes(name)) {
      throw new Error(`tasks wait for each other: ${[...path.slice(path.indexOf(name)), name].join(" -> ")}`);
    }
    const task = tasks.get(name);
    if (!task) throw new Error(`task "${path.at(-1)}" waits for "${name}", which does not exist`);
    for (const earlier of task.after ?? []) visit(earlier, [...path, name]);
    sound.add(name);
  };
  for (const name of tasks.keys()) visit(name, []);
}

/** Runs each task once its dependencies have finished. The first failure rejects at once, and nothing more starts. */
export async function runTasks(graph: Record<string, Task>, { concurrency, onProgress }: TaskOptions): Promise<void> {
  if (!(concurrency >= 1)) throw new RangeError(`tasks need a concurrency of at least 1, not ${concurrency}`);
  const waiting = new Map(Object.entries(graph));
  checkOrder(waiting);
  const total = Object.values(graph).reduce((sum, task) => sum + (task.weight ?? 1), 0);
  const running = new Map<string, Promise<void>>();
  let progress = 0;

  const run = async (task: Task): Promise<void> => {
    let reported = 0;
    const report = (done: number): void => {
      const gain = Math.max(Math.min(done, 1) - reported, 0);
      reported += gain;
      progress += gain * (task.weight ?? 1);
      onProgress?.(Math.min(progress / total, 1), task.label);
    };
    try {
      report(0);
      await task.run(report);
      report(1);
    } catch (error) {
      waiting.clear();
      throw new TaskError(task, error);
    }
  };

  while (waiting.size > 0 || running.size > 0) {
    for (const [name, task] of waiting) {
      if (running.size >= concurrency) break;
      if (task.after?.some((earlier) => waiting.has(earlier) || running.has(earlier))) continue;
      waiting.delete(name);
      running.set(name, run(task).then(() => void running.delete(name)));
    }
    await Promise.race(running.values());
  }
}
