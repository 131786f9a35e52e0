import type { LogLevel } from "../sim/frames.ts";

/** Takes one entry. It may hold text from players and mods. */
export type Log = (level: LogLevel, text: string) => void;
