import { unknownId } from "../suggest.ts";
import type { Author, Guard } from "./guard.ts";

/** What mods offer each other. A method runs as the mod that offers it, and what it throws goes to its caller. */
export class Services {
  readonly #guard: Guard;
  readonly #offered = new Map<string, { author: Author; service: object }>();

  constructor(guard: Guard) {
    this.#guard = guard;
  }

  provide(author: Author, id: string, service: object): void {
    if (typeof service !== "object" || !service) throw new TypeError(`service "${id}" must be an object`);
    if (this.#offered.has(id)) throw new Error(`service "${id}" is registered twice`);
    const get = (_: object, key: string | symbol): unknown => {
      const member = this.#guard.call(author, () => Reflect.get(service, key));
      return typeof member !== "function"
        ? member
        : (...args: unknown[]) => this.#guard.call(author, () => member.apply(service, args));
    };
    this.#offered.set(id, { author, service: new Proxy(Object.freeze({}), { get }) });
  }

  find(id: string): object | undefined {
    return this.#offered.get(id)?.service;
  }

  get(id: string, asker: string): object {
    const service = this.find(id);
    if (!service) throw unknownId("service", id, this.#offered.keys(), asker);
    return service;
  }

  forget(author: Author): void {
    for (const [id, entry] of this.#offered) if (entry.author === author) this.#offered.delete(id);
  }
}
