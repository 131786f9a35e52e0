import { type CommandContext, type Mod, type Player, Refusal } from "hewn";

const GREETING = "Survival: hold the left button to dig, and press E to craft.";

interface Hooks {
  /** `isSwitch` if they were playing creatively a moment ago, and not if they have joined or the mods have loaded. */
  enter?(player: Player, isSwitch: boolean): void;
  leave?(player: Player): void;
}

/** Whether survival is on, and who plays by it. */
export class Mode {
  readonly #mod: Mod;
  readonly #setting: { readonly value: boolean };
  readonly #survivors = new Set<Player>();
  readonly #hooks: Hooks[] = [];
  readonly #timers: { seconds: number; callback: () => void; stop?: () => void }[] = [];

  constructor(mod: Mod) {
    this.#mod = mod;
    this.#setting = mod.setting("survival", { help: "Dig, craft and stay alive, with no palette", default: false });
    mod.on("worldOpened", () => this.#follow(false));
    mod.on("settingChanged", ({ name }) => name === "survival" && this.#follow(true));
    mod.on("playerJoined", ({ player }) => {
      this.#place(player, false);
      if (this.#survivors.has(player)) player.tell(GREETING);
    });
    mod.on("playerLeft", ({ player }) => this.#release(player));
    mod.command("creative", {
      help: "Let one player play creatively while survival is on",
      usage: "NAME on|off",
      permission: "admin",
      complete: ({ args }) => args.length === 1 ? mod.players.map(({ name }) => name) : ["on", "off"],
      run: (context) => this.#exempt(context),
    });
  }

  get isOn(): boolean {
    return this.#setting.value;
  }

  get survivors(): ReadonlySet<Player> {
    return this.#survivors;
  }

  watch(hooks: Hooks): void {
    this.#hooks.push(hooks);
  }

  /** A timer that exists only while survival is on. */
  every(seconds: number, callback: () => void): void {
    this.#timers.push({ seconds, callback });
  }

  #follow(isSwitch: boolean): void {
    for (const timer of this.#timers) {
      timer.stop?.();
      timer.stop = this.isOn ? this.#mod.every(timer.seconds, timer.callback) : undefined;
    }
    for (const player of this.#mod.players) this.#place(player, isSwitch);
  }

  #place(player: Player, isSwitch: boolean): void {
    if (!this.isOn || this.#mod.storageOf(player).get("creative")) return this.#release(player);
    if (this.#survivors.has(player)) return;
    this.#survivors.add(player);
    player.setMovement({ canFly: false });
    for (const { enter } of this.#hooks) enter?.(player, isSwitch);
    if (isSwitch) player.tell(GREETING);
  }

  /** Rules that another mod has given to anyone else are left alone. */
  #release(player: Player): void {
    if (!this.#survivors.delete(player)) return;
    player.setMovement({ canFly: true });
    player.setRules({ creative: true });
    for (const { leave } of this.#hooks) leave?.(player);
  }

  #exempt({ args, reply }: CommandContext): void {
    const { players } = this.#mod, [name, word] = args.map((arg) => arg.toLowerCase());
    if (args.length !== 2 || !["on", "off"].includes(word)) throw new Refusal("Usage: creative NAME on|off");
    const player = players.find((player) => player.name.toLowerCase() === name);
    if (!player) throw new Refusal(`${args[0]} is not here.`);
    if (word === "on") this.#mod.storageOf(player).set("creative", true);
    else this.#mod.storageOf(player).delete("creative");
    this.#place(player, true);
    reply(`${player.name} plays ${word === "on" ? "creatively" : "by the rules"} while survival is on.`);
  }
}
