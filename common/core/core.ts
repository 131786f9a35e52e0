import { type BlockTraits, FIRST_GLASS, FIRST_PAINT } from "../voxel/blocks.ts";
import { defineFaces } from "./faces.ts";
import { defineSolids } from "./solids.ts";
import { formsOf, obstacleOf, packDetails, packTraits } from "./traits.ts";
import { CoreBuffer } from "./buffer.ts";
import type { CoreExports } from "./exports.ts";

export interface MemoryStatistics {
  /** All of the WASM memory, static tables included. */
  memoryBytes: number;
  heapBytes: number;
  freeBytes: number;
  freeBlocks: number;
  largestFreeBytes: number;
  /** The sum of what was asked for and not yet freed. */
  liveBytes: number;
  peakLiveBytes: number;
  liveBuffers: number;
}

export interface Leak {
  address: number;
  bytes: number;
  /** The stack of the call that allocated it. */
  origin: string;
}

/** In the order of `Fault` and `Call` in `core-as/host.ts`. */
const FAULTS: ((value: number) => string)[] = [
  (bytes) => `out of memory: cannot allocate ${bytes >>> 0} bytes`,
  (address) => `range outside the buffer at ${hex(address)}`,
  (address) => `${hex(address)} is not an allocated buffer`,
  (address) => `double free of the buffer at ${hex(address)}`,
  (address) => `use after free of the buffer at ${hex(address)}`,
  (address) => `copy within the buffer at ${hex(address)}: use move`,
];
const CALLS = ["allocate", "free", "resize", "fill", "copy", "move"] as const;

function hex(address: number): string {
  return `0x${address.toString(16)}`;
}

/** One instance of core.wasm, with its own memory. */
export class Core {
  /** For the other files of this folder only. */
  readonly exports: CoreExports;
  readonly #live = new Map<number, Leak>();
  #heap: DataView;
  #bytes: Uint8Array<ArrayBuffer>;

  /** `log` hears of every allocator call, if the module is the debug build. */
  constructor(module: WebAssembly.Module, log: (line: string) => void = () => {}) {
    const host = {
      fault: (code: number, value: number): never => {
        throw new Error(FAULTS[code](value));
      },
      traceCall: (code: number, address: number, bytes: number): void => {
        const call = CALLS[code];
        log(`${call} ${bytes} bytes at ${hex(address)}`);
        if (call === "free") this.#live.delete(address);
        if (call === "allocate" || call === "resize") {
          this.#live.set(address, { address, bytes, origin: new Error("allocated").stack ?? "" });
        }
      },
    };
    this.exports = new WebAssembly.Instance(module, { host }).exports as unknown as CoreExports;
    this.#bytes = new Uint8Array(this.exports.memory.buffer);
    this.#heap = new DataView(this.#bytes.buffer);
  }

  /** The whole memory. Growth empties old views, so take this again after every call into the core. */
  get bytes(): Uint8Array<ArrayBuffer> {
    this.#renewViews();
    return this.#bytes;
  }

  /** The whole memory, under the same rule as `bytes`. */
  get heap(): DataView {
    this.#renewViews();
    return this.#heap;
  }

  allocate(bytes: number): CoreBuffer {
    return new CoreBuffer(this, bytes, false);
  }

  allocateZeroed(bytes: number): CoreBuffer {
    return new CoreBuffer(this, bytes, true);
  }

  /**
   * Says how block states look, light and collide, before any chunk is lit. Those left out are opaque solids. A core that
   * is not seen neither meshes nor lights, and is spared working out the surfaces of shapes.
   */
  defineStates(states: readonly (BlockTraits & { state: number })[], isSeen: boolean = true): void {
    this.exports.forgetStates();
    const forms = formsOf(states), numbers = new Map(forms.map((form, i) => [form, i + 1]));
    const others = new Set(this.#live.values());
    if (isSeen) defineFaces(this, forms);
    defineSolids(this, forms);
    // The tables of forms last as long as the core, and are no leaks.
    for (const leak of this.#live.values()) if (!others.has(leak)) this.#live.delete(leak.address);
    for (const traits of states) {
      const { state, block = traits, form } = traits;
      const obstacle = isSeen ? obstacleOf(traits) : undefined;
      const details = packDetails(traits, numbers.get(form!) ?? 0, obstacle);
      this.exports.defineState(state, packTraits(traits, obstacle), details, block.state);
    }
    const glass = packTraits({ draw: "translucent", solid: true, light: [0, 0, 0], shade: 0 });
    for (let state = FIRST_GLASS; state < FIRST_PAINT; state++) this.exports.defineState(state, glass, 0, state);
  }

  statistics(): MemoryStatistics {
    const address = this.exports.measureMemory();
    const [heapBytes, freeBytes, freeBlocks, largestFreeBytes, liveBytes, peakLiveBytes, liveBuffers] = new Uint32Array(
      this.bytes.buffer,
      address,
      7,
    );
    const memoryBytes = this.bytes.length;
    return { memoryBytes, heapBytes, freeBytes, freeBlocks, largestFreeBytes, liveBytes, peakLiveBytes, liveBuffers };
  }

  /** In the debug build: every buffer that has not been freed. Throws if a freed one was written to. */
  leaks(): Leak[] {
    this.exports.releaseHeld();
    return [...this.#live.values()];
  }

  #renewViews(): void {
    if (this.#bytes.length > 0) return;
    this.#bytes = new Uint8Array(this.exports.memory.buffer);
    this.#heap = new DataView(this.#bytes.buffer);
  }
}
