/** Each has by default all that those before it have. */
export const ROLES = ["guest", "builder", "moderator", "admin"] as const;

export type Role = typeof ROLES[number];

export function isAtLeast(role: Role, least: Role): boolean {
  return ROLES.indexOf(role) >= ROLES.indexOf(least);
}

export function isRole(word: string): word is Role {
  return (ROLES as readonly string[]).includes(word);
}
