import { defineMod } from "hewn";
import { Borders } from "./borders.ts";
import { FriendSight } from "./friend_sight.ts";
import { defineLandCommands } from "./land_commands.ts";
import { protect } from "./protection.ts";
import { Register } from "./register.ts";
import { defineTrustCommands } from "./trust_commands.ts";

export default defineMod((mod) => {
  const register = new Register(mod.storage), borders = new Borders(mod, register);
  protect(mod, register, borders);
  defineLandCommands(mod, register, borders);
  defineTrustCommands(mod, register, new FriendSight(mod, register));
});
