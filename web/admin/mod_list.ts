import type { ModStatus } from "../../common/net/admin_status.ts";
import { create, element } from "../ui/dom.ts";
import { type Row, Rows, setText } from "./rows.ts";
import { milliseconds } from "./wording.ts";

const STATES: Record<string, string> = { failed: "did not load", stale: "old version runs", off: "switched off" };

function isTroubled({ state, errors }: ModStatus): boolean {
  return state !== "running" || errors > 0;
}

function createRow(): Row<ModStatus> {
  const name = create("b", ""), version = create("span", "faint"), state = create("span", "state");
  const time = create("span", "time"), trouble = create("p", "trouble");
  const row = create("li", "", create("span", "", name, " ", version), state, time, trouble);
  return {
    element: row,
    show(mod): void {
      const errors = mod.errors > 0 ? `, ${mod.errors} ${mod.errors === 1 ? "error" : "errors"}` : "";
      row.classList.toggle("troubled", isTroubled(mod));
      setText(name, mod.id);
      setText(version, mod.version);
      setText(state, (STATES[mod.state] ?? mod.state) + errors);
      setText(time, mod.version && milliseconds(mod.ms));
      setText(trouble, [mod.problem, mod.lastError].filter(Boolean).join("\n"));
    },
  };
}

/** Returns what shows the mods: those in trouble first, and else in the order that they load. */
export function createModList(): (mods: ModStatus[]) => void {
  const rows = new Rows(element("mods"), createRow);
  return (mods) => rows.show([...mods].sort((a, b) => Number(isTroubled(b)) - Number(isTroubled(a))), ({ id }) => id);
}
