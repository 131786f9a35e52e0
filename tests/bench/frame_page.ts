// Runs in the game's page before the game does. It works the frames, and watches WebGL from outside, so that two versions
// of the game are measured alike.

/**
 * Gives the page a global `meter`. While `meter.isDry`, every draw and clear is still made, but of nothing. The page's own
 * thread only queues calls for the GPU's process, so its work is the same, and it never waits behind software drawing.
 */
export function installMeter() {
  const { prototype } = WebGL2RenderingContext, nextPaint = requestAnimationFrame.bind(globalThis);
  const sizes = new Map(), pixel = new Uint8Array(4), none = new Int32Array(1 << 16);
  const meter = globalThis.meter = { isDry: true, isIdling: true, drawCalls: 0, indices: 0 };
  const wrap = (owner, name, make) => owner[name] = make(owner[name]);
  const watch = (name, see) =>
    wrap(prototype, name, (original) =>
      function (...args) {
        see(...args);
        return original.apply(this, args);
      });
  let gl, waiting = [];

  wrap(prototype, "drawElements", (original) =>
    function (mode, count, type, offset) {
      meter.drawCalls++, meter.indices += count;
      original.call(this, mode, meter.isDry ? 0 : count, type, offset);
    });
  wrap(prototype, "drawArrays", (original) =>
    function (mode, first, count) {
      meter.drawCalls++;
      original.call(gl = this, mode, first, meter.isDry ? 0 : count);
    });
  wrap(prototype, "clear", (original) =>
    function (mask) {
      original.call(this, meter.isDry ? 0 : mask);
    });
  const multiDraw = document.createElement("canvas").getContext("webgl2").getExtension("WEBGL_multi_draw");
  wrap(
    Object.getPrototypeOf(multiDraw),
    "multiDrawElementsWEBGL",
    (original) =>
      function (mode, counts, first, type, offsets, firstOffset, ranges) {
        meter.drawCalls++;
        for (let i = 0; i < ranges; i++) meter.indices += counts[first + i];
        original.call(this, mode, meter.isDry ? none : counts, first, type, offsets, firstOffset, ranges);
      },
  );

  // Both versions keep their quads in textures of this format, and nothing else of any size.
  const { RGBA32UI } = prototype;
  let texture;
  wrap(prototype, "bindTexture", (original) =>
    function (target, object) {
      original.call(this, target, texture = object);
    });
  watch("texImage2D", (_, __, format, width, height) => format === RGBA32UI && sizes.set(texture, width * height * 16));
  watch(
    "texStorage2D",
    (_, __, format, width, height) => format === RGBA32UI && sizes.set(texture, width * height * 16),
  );
  watch("deleteTexture", (object) => sizes.delete(object));
  watch(
    "bufferData",
    (target, data) => target === prototype.ELEMENT_ARRAY_BUFFER && sizes.set(target, data.byteLength),
  );
  meter.gpuBytes = () => sizes.values().reduce((sum, bytes) => sum + bytes, 0);

  globalThis.requestAnimationFrame = (callback) => waiting.push(callback);
  globalThis.cancelAnimationFrame = () => {};

  /** Returns its milliseconds. They include what the frame leaves to promises. */
  async function meterFrame() {
    const callbacks = waiting, start = performance.now();
    waiting = [];
    meter.drawCalls = meter.indices = 0;
    for (let i = 0; i < callbacks.length; i++) callbacks[i](start);
    for (let i = 0; i < 4; i++) await null;
    return performance.now() - start;
  }
  setInterval(() => meter.isIdling && meterFrame(), 50);

  /**
   * Runs frames while the view turns `turns` times around, and returns the figures of each. They come at the screen's
   * pace, unless `isHurried`. Each starts with the GPU's queue empty.
   */
  meter.run = async function meterRun({ frames, turns, isHurried, isDry }) {
    const figures = [], pixelsFor = (frame) => Math.round(frame / frames * turns * 2 * Math.PI / 0.0024);
    Object.assign(meter, { isIdling: false, isDry });
    for (let frame = 0; frame < frames; frame++) {
      if (!isHurried || frame % 16 === 0) await new Promise(nextPaint);
      dispatchEvent(new MouseEvent("mousemove", { movementX: pixelsFor(frame + 1) - pixelsFor(frame) }));
      figures.push({ ms: await meterFrame(), drawCalls: meter.drawCalls, quads: meter.indices / 6 });
      gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
    }
    meter.isIdling = meter.isDry = true;
    return figures;
  };
}
