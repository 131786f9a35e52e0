#!/usr/bin/env node
// @ts-check
// The package's `hewn` command. It runs in Node, and stands in for the Deno process that does the work.
import { spawn } from "node:child_process";
import { constants } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { findDeno } from "./installed.js";
import { workingCopy } from "./working_copy.js";

const INSTALL = dirname(dirname(fileURLToPath(import.meta.url)));
const IS_UNDER_NPX = process.env.npm_command === "exec" && /hewn/.test(process.env.npm_lifecycle_script ?? "");

/** @returns {string} What the user types to get here. */
function ownCommand() {
  if (IS_UNDER_NPX) return "npx hewn";
  const isOnPath = process.env.PATH?.split(delimiter).some((folder) => resolve(folder) === dirname(process.argv[1]));
  // On Windows, a batch file stands between, and the path tells nothing.
  return isOnPath || process.platform === "win32" ? "hewn" : process.argv[1];
}

/**
 * Without a command, it serves.
 * @param {string[]} args
 */
function withCommand(args) {
  return args.length === 0 || /^--(?!help$|version$)/.test(args[0]) ? ["run", ...args] : args;
}

/** @param {Error} error */
function fail(error) {
  console.error(`error: ${error.message}`);
  process.exit(1);
}

function launch() {
  const deno = findDeno(INSTALL), root = workingCopy(INSTALL);
  const flags = ["--allow-all", "--cached-only", "--config", join(root, "deno.json")];
  const child = spawn(deno, ["run", ...flags, join(root, "main.ts"), ...withCommand(process.argv.slice(2))], {
    stdio: "inherit",
    env: {
      ...process.env,
      // All that is built or compiled lies within the copy, and goes with it.
      HEWN_CACHE: join(root, ".cache"),
      DENO_DIR: join(root, ".deno"),
      DENO_NO_UPDATE_CHECK: "1",
      HEWN_LAUNCHER: JSON.stringify({ pid: process.pid, command: ownCommand(), install: INSTALL }),
    },
  });
  child.on("error", (error) => fail(new Error(`cannot start ${deno}: ${error.message}`)));
  child.on("exit", (code, signal) => process.exit(signal ? 128 + constants.signals[signal] : code));

  // Windows tells every process of the console by itself, and `kill` there would leave no time to save.
  const isWindows = process.platform === "win32";
  for (const signal of /** @type {const} */ (["SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK"])) {
    process.on(signal, () => isWindows || child.kill(signal));
  }
  if (IS_UNDER_NPX) stopWithParent(child);
}

/**
 * npx hands a signal to the shell that it has started, which ends without passing it on.
 * @param {import("node:child_process").ChildProcess} child
 */
function stopWithParent(child) {
  const parent = process.ppid;
  const timer = setInterval(() => {
    if (process.ppid === parent) return;
    clearInterval(timer);
    child.kill("SIGTERM");
  }, 100);
}

try {
  launch();
} catch (error) {
  fail(/** @type {Error} */ (error));
}
