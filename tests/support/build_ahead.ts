// Fills the build cache, as the first start of a server would.
import { buildSim, buildWeb } from "../../server/build/game.ts";
import { BUNDLED_MODS, ModFolders } from "../../server/modding/mod_folders.ts";
import { cache, coreBytes } from "./core.ts";

await Promise.all([buildSim(cache, false), buildWeb(cache, coreBytes)]);
await new ModFolders([BUNDLED_MODS]).read();
