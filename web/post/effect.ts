import type { MaterialType, Values } from "../../common/shading/types.ts";
import type { FrameBuffer } from "../gpu/frame_buffer.ts";
import type { Textures } from "../materials/painter.ts";

/** What a filter has to work with. The layers that it asked for are among the engine's textures. */
export interface EffectContext {
  /** With the defaults. */
  values: Values;
  input: WebGLTexture;
  /** Of the picture. */
  width: number;
  height: number;
  /** One of this filter's own, in the format of its stage. It is the picture's size, divided by `shrink`. */
  buffer(name: string, shrink?: number): FrameBuffer;
  /** Draws a pass, with the input as `g_SceneColor` unless the textures have another. Without `into`, it is the result. */
  run(pass: MaterialType, options?: { into?: FrameBuffer; values?: Values; textures?: Textures }): void;
}

/** How a filter is drawn. Its last pass draws the result. It is called again only when its context would differ. */
export type Effect = (context: EffectContext) => void;
