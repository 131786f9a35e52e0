/** A typed array that grows. */
export class NumberList<Values extends Float32Array | Int32Array> {
  length = 0;
  /** Longer than the list, and zero past its end. Growing replaces it. */
  values: Values;
  readonly #Values: new (length: number) => Values;

  constructor(Values: new (length: number) => Values) {
    this.#Values = Values;
    this.values = new Values(16);
  }

  push(value: number): void {
    this.set(this.length, value);
  }

  set(index: number, value: number): void {
    if (index >= this.values.length) {
      const larger = new this.#Values(Math.ceil(index * 1.5));
      larger.set(this.values);
      this.values = larger;
    }
    this.values[index] = value;
    if (index >= this.length) this.length = index + 1;
  }

  finish(): Values {
    const exact = new this.#Values(this.length);
    exact.set(this.values.subarray(0, this.length));
    return exact;
  }
}
