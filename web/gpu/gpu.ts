const KINDS = ["Buffer", "Framebuffer", "Program", "Renderbuffer", "Shader", "Texture", "VertexArray"] as const;

export type GpuKind = typeof KINDS[number];

/**
 * A context, with what it can do and every object that has been made in it. The context's own methods are wrapped, so
 * what twgl makes is counted too. After a lost context, it is disposed of and replaced.
 */
export class Gpu implements Disposable {
  readonly gl: WebGL2RenderingContext;
  readonly hasFloatTargets: boolean;
  readonly multiDraw: WEBGL_multi_draw | null;
  readonly mostSamples: number;
  /** Since `resetCounts`. */
  readonly counts = { drawCalls: 0, quads: 0, uploads: 0 };
  readonly #live = new Map<GpuKind, Set<object>>();
  #isDisposed = false;

  constructor(gl: WebGL2RenderingContext) {
    this.gl = gl;
    this.hasFloatTargets = !!gl.getExtension("EXT_color_buffer_float");
    this.multiDraw = gl.getExtension("WEBGL_multi_draw");
    this.mostSamples = gl.getParameter(gl.MAX_SAMPLES);
    for (const kind of KINDS) this.#track(kind);
  }

  /** Whether its objects are still there. */
  get isAlive(): boolean {
    return !this.#isDisposed && !this.gl.isContextLost();
  }

  /** How many objects of each kind there are. */
  get census(): Record<string, number> {
    return Object.fromEntries([...this.#live].map(([kind, { size }]) => [kind, size]));
  }

  resetCounts(): void {
    this.counts.drawCalls = this.counts.quads = this.counts.uploads = 0;
  }

  [Symbol.dispose](): void {
    for (const [kind, objects] of this.#live) {
      for (const object of objects) this.gl[`delete${kind}`](object);
      for (const verb of ["create", "delete"]) Reflect.deleteProperty(this.gl, verb + kind);
    }
    this.#isDisposed = true;
  }

  #track(kind: GpuKind): void {
    const { gl } = this, objects = new Set<object>(), { prototype } = WebGL2RenderingContext;
    const create: (type: number) => object | null = prototype[`create${kind}`], remove = prototype[`delete${kind}`];
    this.#live.set(kind, objects);
    Object.assign(gl, {
      [`create${kind}`](type: number): object | null {
        const object = create.call(gl, type);
        if (object) objects.add(object);
        return object;
      },
      // One from before a lost context is gone already.
      [`delete${kind}`]: (object: object) => objects.delete(object) && remove.call(gl, object),
    });
  }
}
