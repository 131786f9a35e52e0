import { assert } from "@std/assert";
import * as fc from "fast-check";
import { FormatError } from "../../common/binary/format_error.ts";

const EXTREMES = [[0xff, 0xff, 0xff, 0xff], [0x7f, 0xff, 0xff, 0xff], [0xff, 0xff, 0xff, 0x7f], [0, 0, 0, 0], [0x80]];

/** Half of the damage falls on the first bytes, where headers are. */
const anyPlace = fc.oneof(fc.nat(255), fc.noBias(fc.nat()));
const anyPatch = fc.oneof(
  fc.array(fc.noBias(fc.nat(255)), { minLength: 1, maxLength: 3 }),
  fc.constantFrom(...EXTREMES),
);

/**
 * Cuts and overwrites samples, seeded. `read` must return or throw a `FormatError`, and must refuse some of them.
 * For a packed format, give the samples unpacked, and pack them in `read`, or the checksum catches everything.
 */
export async function assertCleanErrors(samples, read, numRuns = 300) {
  let refused = 0;
  const anyDamage = [fc.nat(samples.length - 1), fc.array(fc.tuple(anyPlace, anyPatch), { maxLength: 3 }), anyPlace];
  await fc.assert(
    fc.property(...anyDamage, (sample, patches, cut) => {
      const bytes = samples[sample].slice(0, patches.length > 0 ? undefined : cut % samples[sample].length);
      for (const [place, patch] of patches) {
        const at = place % bytes.length;
        bytes.set(patch.slice(0, bytes.length - at), at);
      }
      try {
        read(bytes, sample);
      } catch (error) {
        assert(error instanceof FormatError && !error.message.includes("\n"), error.stack);
        refused++;
      }
    }),
    { seed: 1, numRuns },
  );
  assert(refused > 0, "no damage was noticed");
}
