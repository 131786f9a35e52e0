import { AppState } from "../../common/app/app_state.ts";
import type { StateManager } from "../../common/app/state_manager.ts";
import { runTasks, type Task } from "../../common/app/task_graph.ts";
import { element, setPageState } from "../ui/dom.ts";

const CONCURRENCY = 4;

/** The progress bar. */
class LoadingState extends AppState {
  done = 0;
  label = "";

  override onAttach(): void {
    setPageState("loading");
  }

  override update(): void {
    element<HTMLProgressElement>("progress").value = this.done;
    element("progress-label").textContent = `${this.label}…`;
  }
}

/** Runs tasks behind the progress bar. */
export async function load(states: StateManager, tasks: Record<string, Task>): Promise<void> {
  const state = new LoadingState("loading");
  states.attach(state);
  try {
    await runTasks(tasks, {
      concurrency: CONCURRENCY,
      onProgress: (done, label) => Object.assign(state, { done, label }),
    });
  } finally {
    states.detach(state);
  }
}
