import * as v from "valibot";
import { nameKey } from "../../../common/net/names.ts";
import { CHAT_PERMISSION, EDIT_PERMISSION, IMPORT_PERMISSION, USE_PERMISSION } from "../../../common/net/protocol.ts";
import { isAtLeast, type Role, ROLES } from "../../../common/net/roles.ts";
import type { PermissionOptions } from "../../modding/api/mod.ts";
import { MODERATION_PERMISSIONS } from "../commands/moderation_table.ts";
import type { Author } from "../mods/guard.ts";
import type { Outbox } from "../outbox.ts";
import { unknownName } from "../suggest.ts";

/** In place of a name: all players, and those of one role. No name can be these. */
export const EVERYONE = "*";
export const ROLE_GROUPS: string[] = ROLES.slice(0, -1).map((role) => `@${role}`);

const savedSchema = v.pipe(v.string(), v.parseJson(), v.array(v.tuple([v.string(), v.boolean()])));

/** Who may do what. An admin may do everything. What was said of a player goes before their role, and that before all. */
export class Permissions {
  /** Rises with each change. */
  revision = 0;
  readonly #declared = new Map<string, PermissionOptions & { author?: Author }>([
    [CHAT_PERMISSION, { help: "Write in the chat", role: "guest" }],
    [EDIT_PERMISSION, { help: "Place and break blocks, and put things down", role: "builder" }],
    [USE_PERMISSION, { help: "Use doors, chests, signs and all other things", role: "builder" }],
    [IMPORT_PERMISSION, { help: "Drop a file on the game, and place it" }],
    ...Object.entries(MODERATION_PERMISSIONS),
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

  get saved(): string {
    return JSON.stringify([...this.#rulings]);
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

  allows({ name, role }: { name: string; role: Role }, permission: string): boolean {
    const { role: least = "admin" } = this.find(permission),
      ruling = (whom: string): boolean | undefined => this.#rulings.get(`${whom} ${permission}`);
    return role === "admin" ||
      (ruling(nameKey(name)) ?? ruling(`@${role}`) ?? ruling(EVERYONE) ?? isAtLeast(role, least));
  }

  /** Why a player may not do something, if so. */
  refusalOf(player: { name: string; role: Role }, permission: string): string | undefined {
    return this.allows(player, permission) ? undefined : `You may not do that without the permission "${permission}".`;
  }

  rule(name: string, permission: string, isAllowed: boolean): void {
    this.find(permission);
    this.#rulings.set(`${nameKey(name)} ${permission}`, isAllowed);
    this.#outbox.save.properties.push(["permissions", this.saved]);
    this.revision++;
  }

  forget(author: Author): void {
    for (const [name, permission] of this.#declared) if (permission.author === author) this.#declared.delete(name);
  }
}
