import type { Form } from "../voxel/shapes.ts";
import type { Core } from "./core.ts";

/** Tells picking and collision of the forms. Form number n is `forms[n - 1]`. */
export function defineSolids(_core: Core, _forms: readonly Form[]): void {}
