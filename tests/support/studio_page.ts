// Runs in the browser: draws boxes of blocks with the game's own core and renderer, and hands back the pixels.
import { m4 } from "twgl.js";
import { Core } from "../../common/core/core.ts";
import { Grid } from "../../common/core/grid.ts";
import { Mesher } from "../../common/core/mesher.ts";
import { meshTerrain } from "../../common/core/passages.ts";
import { emptyLibrary } from "../../common/shading/types.ts";
import { BlockTable } from "../../common/voxel/block_table.ts";
import { chunksBetween } from "../../common/voxel/coordinates.ts";
import { Camera } from "../../web/gpu/camera.ts";
import { BoxModel } from "../../web/render/boxes.ts";
import { createContext } from "../../web/render/context.ts";
import { QUALITIES } from "../../web/render/quality.ts";
import { Renderer } from "../../web/render/renderer.ts";
import { anchorOf, blockShape, matrixAt } from "../../web/render/scene.ts";

const core = new Core(await WebAssembly.compileStreaming(fetch("core.wasm"))), mesher = new Mesher(core);

let last;

function imageOf({ width, height = width, data }) {
  return new ImageData(new Uint8ClampedArray(data), width, height);
}

/**
 * Block n of the list has state n + 1, and a texture of one colour, or a chequer of two. It may have a `finish` (the
 * normal's x and y, roughness and metal) and a `glow`, from 0 to 255. `library` is what mods ship, with its `pictures`
 * by their paths. The extensions in `lacks` are hidden.
 */
globalThis.build = (set) => {
  const { blocks, shapes = [], boxes, origin = 0, antialias = false, size = [320, 200], pictures, lacks = [] } = set;
  const canvas = Object.assign(document.createElement("canvas"), { width: size[0], height: size[1] });
  const gl = createContext(canvas, antialias), broken = [], getExtension = gl.getExtension.bind(gl);
  gl.getExtension = (name) => lacks.includes(name) ? null : getExtension(name);
  last?.getExtension("WEBGL_lose_context").loseContext();
  last = gl;
  const renderer = globalThis.renderer = new Renderer(gl, core, mesher, ({ id }, reason) => broken.push([id, reason]));
  const library = { ...emptyLibrary(), ...set.library };
  renderer.setLooks({ library, loadImage: (path) => createImageBitmap(imageOf(pictures[path])) });
  const types = blocks.map((block, i) => ({
    state: i + 1,
    draw: "opaque",
    solid: true,
    light: [0, 0, 0],
    shade: 0,
    textures: [i, i, i],
    id: `test:${i}`,
    shading: "",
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
  const maps = blocks.flatMap(({ finish = [128, 128, 217, 0], glow = [0, 0, 0] }) => [finish, [...glow, 255]])
    .map((data) => ({ width: 1, height: 1, data: Uint8Array.from(data) }));
  renderer.setArt({ blocks: table, images, maps });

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
  for (const chunk of chunks) renderer.stage.terrain.show(chunk, meshTerrain(core, mesher, mesher.pad(grid, chunk)));

  /**
   * `sky` replaces the sky with one colour. `props` show a block's `state`, and `cubes` a linear `color`, each `at` the
   * middle of its base and maybe with a `scale`. A probe lies `at` a point, and reaches `radius` from it. Probes and
   * textures take some `frames` to arrive. All else goes into the scene as it is.
   */
  globalThis.shoot = async (view) => {
    const { eye, yaw = 0, pitch = 0, sky, quality = "low", frames = 1, size, lens, ...rest } = view;
    const pointOf = ([x, y, z]) => ({ x: origin + x, y: origin + y, z: origin + z }), position = pointOf(eye);
    const placed = (at, scale = 1) => m4.scale(matrixAt(pointOf(at), position), [scale, scale, scale]);
    if (size) [canvas.width, canvas.height] = size;
    const scene = {
      time: 0.5,
      seconds: 0,
      viewDistance: 900,
      murk: { color: sky ?? [0, 0, 0], amount: sky ? 1 : 0, density: 0 },
      ...rest,
      camera: Object.assign(new Camera(), { position }, lens).turn(yaw, pitch),
      anchor: anchorOf(position),
      quality: QUALITIES[quality] ?? quality,
      props: view.props?.map(({ state, at, scale, ...presence }) => (
        { shape: blockShape(state), matrix: placed(at, scale), light: 0xf000, ...presence }
      )),
      boxes: view.cubes?.map(({ color, at, scale, ...presence }) => {
        const model = Object.assign(new BoxModel(0xf000), presence);
        model.add(placed(at, scale), [0, 0.5, 0], [1, 1, 1], color);
        return model;
      }),
      probes: view.probes?.map(({ at, radius, isBox = false }, id) => (
        { id, position: pointOf(at), area: placed(at, radius), isBox }
      )),
    };
    const { width, height } = canvas, pixels = new Uint8Array(width * height * 4);
    for (let frame = 0; frame < frames; frame++) {
      if (frame > 0) await new Promise((resolve) => setTimeout(resolve, 15));
      renderer.draw(scene);
      gl.bindFramebuffer(gl.READ_FRAMEBUFFER, null);
      gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
    }
    const { counts, census } = renderer.gpu;
    return { pixels: pixels.toBase64(), width, height, ...counts, census, broken: broken.splice(0) };
  };
  return gl.getParameter(gl.SAMPLES);
};
