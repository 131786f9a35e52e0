import type { ProgramInfo } from "twgl.js";
import type { Geometry } from "../materials/geometries.ts";
import type { Draw } from "../materials/painter.ts";

/** What one call draws of a shape. */
export interface ShapePart {
  geometry: Geometry;
  draw: Draw;
  /** That of its blocks, as JSON, or "". */
  shading: string;
  /** As `g_Local`, but the factor leads to the shape's cells. */
  local: [number, number, number, number];
  run(program: ProgramInfo): void;
}

/** A model, a block or a moving grid on the GPU. */
export interface GpuShape {
  readonly parts: readonly ShapePart[];
  /** How far it reaches from its origin, in cells. */
  readonly radius: number;
  delete(): void;
}
