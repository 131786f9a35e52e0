import type { Ghost } from "../../common/client/ghost.ts";
import { MAX_MODEL_EXTENT, MIN_MODEL_EXTENT } from "../../common/voxel/model.ts";
import { create, element } from "./dom.ts";

const DEGREE = Math.PI / 180;
const ANGLES = ["yaw", "pitch", "roll"] as const;

function input(name: string): HTMLInputElement {
  return element<HTMLInputElement>(`placing-${name}`);
}

/** Fills the panel for a new ghost. */
export function introduce({ preview: { title, notes, states, problem }, model: { size } }: Ghost): void {
  element("placing-title").textContent = title || "Blueprint";
  element("placing-dimensions").textContent = `${size.x} × ${size.y} × ${size.z}`;
  element("placing-choice").hidden = states.length === 0;
  input("object").disabled = problem !== "";
  element("placing-report").hidden = notes.length === 0 && !problem;
  const lines = [...problem ? [`Too much for an object: ${problem}.`] : [], ...notes];
  element("placing-notes").replaceChildren(...lines.map((line) => create("li", "", line)));
  Object.assign(input("size"), { min: Math.log2(MIN_MODEL_EXTENT), max: Math.log2(MAX_MODEL_EXTENT) });
}

export function showSettings(ghost: Ghost, isPinned: boolean): void {
  element("placing").dataset.as = ghost.as;
  input(ghost.as).checked = true;
  input("mirrored").checked = ghost.isMirrored;
  input("clears").checked = ghost.clears;
  input("pinned").checked = isPinned;
  input("yaw").step = ghost.as === "blocks" ? "90" : "1";
  for (const name of ANGLES) {
    const angle = name === "yaw" && ghost.as === "blocks" ? ghost.turns * 90 : Math.round(ghost[name] / DEGREE);
    input(name).valueAsNumber = (angle % 360 + 360) % 360;
    element(`placing-${name}-value`).textContent = `${input(name).value}°`;
  }
  input("size").valueAsNumber = Math.log2(ghost.extent);
  element("placing-size-value").textContent = String(Number(ghost.extent.toPrecision(2)));
}

/** Takes over what one control says. */
export function readSetting(ghost: Ghost, { id, checked, valueAsNumber }: HTMLInputElement): void {
  const name = id.replace("placing-", ""), angle = ANGLES.find((angle) => angle === name);
  if (angle) ghost[angle] = valueAsNumber * DEGREE;
  if (name === "blocks" || name === "object") ghost.as = name;
  if (name === "size") ghost.extent = 2 ** valueAsNumber;
  if (name === "mirrored") ghost.isMirrored = checked;
  if (name === "clears") ghost.clears = checked;
}
