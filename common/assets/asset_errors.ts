/** No locator has the file. */
export class AssetNotFound extends Error {
  override name = "AssetNotFound";
  readonly path: string;
  /** The places that were tried, in order. */
  readonly lookedIn: string[];

  constructor(path: string, lookedIn: string[]) {
    super(`cannot find ${path} in ${lookedIn.join(" or ")}`);
    this.path = path;
    this.lookedIn = lookedIn;
  }
}

/** The file is there, but nothing could be made of it. `cause` is what its loader or its locator threw. */
export class AssetLoadFailed extends Error {
  override name = "AssetLoadFailed";
  readonly path: string;
  /** Absent for bytes that were handed in. */
  readonly foundIn?: string;

  constructor(path: string, foundIn: string | undefined, cause: unknown) {
    const reason = (cause as Error | undefined)?.message ?? cause;
    super(`cannot read ${path}${foundIn ? ` in ${foundIn}` : ""}: ${reason}`, { cause });
    this.path = path;
    this.foundIn = foundIn;
  }
}
