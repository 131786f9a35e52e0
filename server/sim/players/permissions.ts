import * as v from "valibot";
import { nameKey } from "../../../common/net/names.ts";
import { IMPORT_PERMISSION } from "../../../common/net/protocol.ts";
import type { PermissionOptions } from "../../modding/api/mod.ts";
import type { Author } from "../mods/guard.ts";
import type { Outbox } from "../outbox.ts";
import { unknownName } from "../suggest.ts";

/** In place of a name. No name can be this. */
export const EVERYONE = "*";

const savedSchema = v.pipe(v.string(), v.parseJson(), v.array(v.tuple([v.string(), v.boolean()])));

/** Who may do what. An admin may do everything. For others, what was said of them goes before what was said of all. */
export class Permissions {
  /** Rises with each change. */
  revision = 0;
  readonly #declared = new Map<string, PermissionOptions & { author?: Author }>([
    [IMPORT_PERMISSION, { help: "Drop a file on the game, and place it" }],
  ]);
  /** By the key of a name and the permission. They stay when its mod goes. */
  readonly #rulings: Map<string, boolean>;
  readonly #outbox: Outbox;

  constructor(saved: string = "[]", outbox: Outbox) {
    this.#rulings = new Map(v.parse(savedSchema, saved));
    this.#outbox = outbox;
  }

  get names(): string[] {
    return [...this.#declared.keys()].sort();
  }

  declare(author: Author, name: string, options: PermissionOptions): void {
    if (this.#declared.has(name) || name === "admin") throw new Error(`there is a permission "${name}" already`);
    this.#declared.set(name, { ...options, author });
  }

  find(name: string): PermissionOptions {
    const permission = this.#declared.get(name);
    if (!permission) throw unknownName("permission", name, this.names);
    return permission;
  }

  allows({ name, isAdmin }: { name: string; isAdmin: boolean }, permission: string): boolean {
    const { everyone = false } = this.find(permission);
    return isAdmin ||
      (this.#rulings.get(`${nameKey(name)} ${permission}`) ?? this.#rulings.get(`${EVERYONE} ${permission}`) ??
        everyone);
  }

  rule(name: string, permission: string, isAllowed: boolean): void {
    this.find(permission);
    this.#rulings.set(`${nameKey(name)} ${permission}`, isAllowed);
    this.#outbox.save.properties.push(["permissions", JSON.stringify([...this.#rulings])]);
    this.revision++;
  }

  forget(author: Author): void {
    for (const [name, permission] of this.#declared) if (permission.author === author) this.#declared.delete(name);
  }
}
