// Runs in the browser: draws boxes of blocks with the game's own core and renderer, and hands back the pixels.
import { Core } from "../../common/core/core.ts";
import { Grid } from "../../common/core/grid.ts";
import { Mesher } from "../../common/core/mesher.ts";
import { BlockTable } from "../../common/voxel/block_table.ts";
import { chunksBetween } from "../../common/voxel/coordinates.ts";
import { Camera } from "../../web/render/camera.ts";
import { createContext } from "../../web/render/context.ts";
import { Renderer } from "../../web/render/renderer.ts";

const core = new Core(await WebAssembly.compileStreaming(fetch("core.wasm"))), mesher = new Mesher(core);

/** Block n of the list has state n + 1, and a texture of one colour, or a chequer of two. */
globalThis.build = ({ blocks, shapes = [], boxes, origin = 0, antialias = false, size = [320, 200] }) => {
  const canvas = Object.assign(document.createElement("canvas"), { width: size[0], height: size[1] });
  const gl = createContext(canvas, antialias), renderer = new Renderer(gl, core, mesher);
  const types = blocks.map((block, i) => ({
    state: i + 1,
    draw: "opaque",
    solid: true,
    light: [0, 0, 0],
    shade: 0,
    textures: [i, i, i],
    id: `test:${i}`,
    shapes: [],
    variants: [],
    ...block,
  }));
  const images = blocks.map(({ color, other = color }) =>
    new ImageData(
      new Uint8ClampedArray(1024).map((_, i) => ((i >> 4) + (i >> 8) & 1 ? color : other)[i % 4] ?? 255),
      16,
    )
  );
  const table = new BlockTable(types, shapes);
  core.defineStates(table.all);
  renderer.setArt({ blocks: table, images });

  using grid = new Grid(core);
  const corner = (of, first, margin) => {
    const [x, y, z] = [0, 1, 2].map((axis) => origin + of(...boxes.map((box) => box[first + axis])) + margin);
    return { x, y, z };
  };
  const chunks = [...chunksBetween(corner(Math.min, 0, -1), corner(Math.max, 3, 1))];
  for (const chunk of chunks) grid.setCells(chunk, new Uint16Array(32768));
  for (const [x1, y1, z1, x2, y2, z2, state] of boxes) {
    for (let y = y1; y <= y2; y++) {
      for (let z = z1; z <= z2; z++) for (let x = x1; x <= x2; x++) grid.set(origin + x, origin + y, origin + z, state);
    }
  }
  for (const chunk of chunks.toReversed()) grid.lightChunk(chunk);
  for (const chunk of chunks) renderer.terrain.show(chunk, mesher.mesh(mesher.pad(grid, chunk)));

  /** `sky` replaces the sky with one colour. */
  globalThis.shoot = ({ eye, yaw = 0, pitch = 0, time = 0.5, sky }) => {
    const [x, y, z] = eye.map((value) => origin + value);
    const camera = Object.assign(new Camera(), { position: { x, y, z }, yaw, pitch, aspect: size[0] / size[1] });
    camera.update();
    const murk = { color: sky ?? [0, 0, 0], amount: sky ? 1 : 0, density: 0 };
    renderer.draw({ camera, time, seconds: 0, viewDistance: 900, murk, boxes: [], props: [], billboards: [] });
    const pixels = new Uint8Array(size[0] * size[1] * 4);
    gl.readPixels(0, 0, ...size, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
    return { pixels: pixels.toBase64(), quads: renderer.counts.quads };
  };
  return gl.getParameter(gl.SAMPLES);
};
