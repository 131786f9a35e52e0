import type { Gpu } from "./gpu.ts";

const POLL_MS = 4;

/** Of the frame buffer that is bound for reading. The copy is queued now, and fetched once the GPU has come to it. */
export async function readPixels(
  gpu: Gpu,
  width: number,
  height: number,
  isFloat: boolean,
): Promise<Float32Array | Uint8Array> {
  const { gl } = gpu,
    pixels = new (isFloat ? Float32Array : Uint8Array)(4 * width * height),
    buffer = gl.createBuffer();
  gl.bindBuffer(gl.PIXEL_PACK_BUFFER, buffer);
  gl.bufferData(gl.PIXEL_PACK_BUFFER, pixels.byteLength, gl.STREAM_READ);
  gl.readPixels(0, 0, width, height, gl.RGBA, isFloat ? gl.FLOAT : gl.UNSIGNED_BYTE, 0);
  gl.bindBuffer(gl.PIXEL_PACK_BUFFER, null);
  const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
  gl.flush();
  do await new Promise((resolve) => setTimeout(resolve, POLL_MS)); while (
    gpu.isAlive && gl.clientWaitSync(fence!, 0, 0) === gl.TIMEOUT_EXPIRED
  );
  if (!gpu.isAlive) return pixels.subarray(0, 0);
  gl.bindBuffer(gl.PIXEL_PACK_BUFFER, buffer);
  gl.getBufferSubData(gl.PIXEL_PACK_BUFFER, 0, pixels);
  gl.bindBuffer(gl.PIXEL_PACK_BUFFER, null);
  gl.deleteSync(fence);
  gl.deleteBuffer(buffer);
  return pixels;
}
