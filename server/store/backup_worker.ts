// Makes one backup on a thread of its own. The first message is the order, and any later one calls it off.
import { backUp, type BackupOrder, type BackupResult } from "./backup.ts";
import { reasonOf } from "./reason.ts";

export type BackupOutcome = { result: BackupResult } | { failure: string };

const controller = new AbortController(), answer = (outcome: BackupOutcome): void => postMessage(outcome);

globalThis.onmessage = ({ data }: MessageEvent<BackupOrder>): void => {
  globalThis.onmessage = () => controller.abort();
  backUp(data, { signal: controller.signal })
    .then((result) => answer({ result }), (error) => answer({ failure: reasonOf(error) }));
};
