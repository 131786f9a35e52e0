import { isSet } from "./parameters.ts";
import type { Values } from "./types.ts";

/** The names in a condition such as `Mask && !(Invert || Flat)`. */
export function namesIn(condition: string): string[] {
  return condition.match(/\w+/g) ?? [];
}

/** A name holds while its parameter is set, and is neither false nor 0. Throws if it is no condition. */
export function holds(condition: string, values: Values): boolean {
  const words = condition.match(/\w+|&&|\|\||\S/g) ?? [];
  const take = (word: string): boolean => words[0] === word && !!words.shift();
  const fail = (): never => {
    throw new Error(`the condition "${condition}" is not made of parameters, !, &&, || and brackets`);
  };
  const single = (): boolean => {
    if (take("!")) return !single();
    if (!take("(")) return /^\w+$/.test(words[0] ?? "") ? isSet(values[words.shift()!]) : fail();
    const result = either();
    return take(")") ? result : fail();
  };
  const both = (): boolean => {
    let result = single();
    while (take("&&")) result = single() && result;
    return result;
  };
  const either = (): boolean => {
    let result = both();
    while (take("||")) result = both() || result;
    return result;
  };
  const result = either();
  return words.length === 0 ? result : fail();
}
