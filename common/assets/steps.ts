// One piece of code for both ways of loading: mods cannot wait, and browsers must.

/** Work that stops at each value which may be a promise, and goes on with what that settles to. */
export type Steps<Result> = Generator<unknown, Result, unknown>;

export function* settled<Value>(value: Value | Promise<Value>): Steps<Value> {
  return (yield value) as Value;
}

function isPromise(value: unknown): value is Promise<unknown> {
  return typeof (value as Promise<unknown> | undefined)?.then === "function";
}

/** Gives a promise only if a step has to wait. */
export function runEagerly<Result>(
  steps: Steps<Result>,
  step: IteratorResult<unknown, Result> = steps.next(),
): Result | Promise<Result> {
  for (; !step.done; step = steps.next(step.value)) {
    if (!isPromise(step.value)) continue;
    return step.value.then((value) => steps.next(value), (error) => steps.throw(error))
      .then((next) => runEagerly(steps, next));
  }
  return step.value;
}

export function run<Result>(steps: Steps<Result>): Promise<Result> {
  return new Promise((resolve) => resolve(runEagerly(steps)));
}

export function runNow<Result>(steps: Steps<Result>): Result {
  let step = steps.next();
  while (!step.done) {
    if (isPromise(step.value)) step.value.catch(() => {});
    step = isPromise(step.value)
      ? steps.throw(new Error("it cannot be loaded without waiting"))
      : steps.next(step.value);
  }
  return step.value;
}
