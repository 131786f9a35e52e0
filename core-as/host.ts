// What the core asks of the program that runs it. `common/core/core.ts` supplies these.

/** Raises an error in the caller, and does not return. */
export declare function fault(code: Fault, address: usize): void;

/** Reports an allocator call. Only the debug build uses it. */
export declare function traceCall(call: Call, address: usize, bytes: u32): void;

export const enum Fault {
  OutOfMemory,
  OutOfBounds,
  NotAllocated,
  DoubleFree,
  UseAfterFree,
  Overlap,
}

export const enum Call {
  Allocate,
  Free,
  Resize,
  Fill,
  Copy,
  Move,
}
