import { free, resize } from "./buffers";

/** A growing first-in, first-out queue of u64. It lives in zeroed static memory, and owns a buffer only while in use. */
@unmanaged
export class Queue {
  items: usize;
  capacity: u32;
  head: u32;
  tail: u32;

  get isEmpty(): bool {
    return this.head == this.tail;
  }

  push(item: u64): void {
    if (this.tail == this.capacity) this.makeRoom();
    store<u64>(this.items + (this.tail++ << 3), item);
  }

  shift(): u64 {
    return load<u64>(this.items + (this.head++ << 3));
  }

  /** An item with a vector, which `shift` and then `shiftVector` take. */
  pushWith(item: u64, vector: v128): void {
    if (this.tail + 3 > this.capacity) this.makeRoom();
    const at = this.items + (this.tail << 3);
    store<u64>(at, item);
    v128.store(at, vector, 8);
    this.tail += 3;
  }

  shiftVector(): v128 {
    this.head += 2;
    return v128.load(this.items + ((this.head - 2) << 3));
  }

  release(): void {
    free(this.items);
    this.items = 0;
    this.capacity = this.head = this.tail = 0;
  }

  private makeRoom(): void {
    if (this.head > this.capacity >> 1) {
      this.tail -= this.head;
      memory.copy(this.items, this.items + (this.head << 3), this.tail << 3);
      this.head = 0;
    } else {
      this.capacity = max(this.capacity << 1, 4096);
      this.items = resize(this.items, this.capacity << 3);
    }
  }
}
