/** Whether WebGL runs on the CPU here. Such a machine gets a shorter view, and no multisampling. */
export function isSoftwareRenderer(): boolean {
  const gl = document.createElement("canvas").getContext("webgl2");
  const info = gl?.getExtension("WEBGL_debug_renderer_info");
  return /swiftshader|llvmpipe|software|basic render/i.test(info ? gl?.getParameter(info.UNMASKED_RENDERER_WEBGL) : "");
}

export function createContext(canvas: HTMLCanvasElement, antialias: boolean): WebGL2RenderingContext {
  const gl = canvas.getContext("webgl2", { alpha: false, antialias, powerPreference: "high-performance" });
  if (!gl) throw new Error("this browser has no WebGL2. Turn on hardware acceleration, or try another browser");
  return gl;
}
