// What all species share: thinking in turns, being struck, and dying.
import { type CommandContext, type GameObject, type Player, Refusal, type Vec3 } from "hewn";
import { blowOf } from "../items/tools.ts";
import { above, ahead, distance, knockBack } from "../points.ts";
import { definePopulation } from "./population.ts";
import { PROWLER } from "./prowler.ts";
import { rig } from "./rig.ts";
import { SHEEP } from "./sheep.ts";
import { isInSight } from "./sight.ts";
import { type Mind, type Species, type Surroundings, THOUGHT_SECONDS } from "./species.ts";

const SPECIES = [SHEEP, PROWLER];
const ARM_REACH = 4.5;
/** A creature takes no second blow within this time, so that fast clicking is no weapon. */
const REELING_SECONDS = 0.4;
/** In points a second. */
const WASTING = 2, BURNING = 5;

function defineSpecies(surroundings: Surroundings, species: Species): void {
  const { mod, mode, loot } = surroundings, { name, width, height, points, color } = species;
  const minds = new WeakMap<GameObject, Mind>(), reeling = new WeakSet<GameObject>();
  const mindOf = (self: GameObject): Mind =>
    minds.get(self) ?? minds.set(self, species.mind(self, surroundings)).get(self)!;
  const middleOf = (self: GameObject): Vec3 => above(self.position!, height * 0.6);

  /** Returns whether it lives. */
  const wound = (self: GameObject, harm: number): boolean => {
    if ((self.locals.points -= harm) > 0) return true;
    self.world!.particles(middleOf(self), { color, count: 24 });
    self.world!.particles(middleOf(self), { kind: "smoke", color: "#d9d6dc", count: 8 });
    self.destroy();
    return false;
  };

  const strike = (self: GameObject, player: Player): void => {
    const middle = middleOf(self), { eye } = player;
    if (distance(eye, middle) > ARM_REACH) throw new Refusal("That is too far away to hit.");
    const isExposed = [0.15, 0.6, 0.95].some((up) => isInSight(mod, eye, above(self.position!, height * up), self));
    if (reeling.has(self) || !isExposed) return;
    reeling.add(self);
    mod.after(REELING_SECONDS, () => reeling.delete(self));
    self.world!.particles(middle, { color, count: 8 });
    if (wound(self, blowOf(player))) {
      self.body!.push(knockBack(player.position, middle));
      mindOf(self).struckBy(player);
    } else if (mode.survivors.has(player)) {
      for (const [id, count] of Object.entries(species.drops)) loot.give(player, id, count, middle);
    }
  };

  const live = (self: GameObject): void => {
    const world = self.world!, { x, y, z } = self.position!;
    const material = mod.blockInfo(world.getBlock(x, y + 0.05, z))?.material;
    const harm = material === "lava" || material === "fire" ? BURNING : species.isAbroadAt(world.time) ? 0 : WASTING;
    if (harm > 0) world.particles(above(self.position!, height), { kind: "smoke", color: "#9a97a3", count: 1 });
    if (harm === 0 || wound(self, harm * THOUGHT_SECONDS)) mindOf(self).think();
  };

  const body = { width, height, joints: rig(mod, name, species.parts()) };
  const template = mod.template(name, { body, locals: { points } })
    .action(":use", ({ self, player }) => player && strike(self, player));
  definePopulation(surroundings, species, template);
  mode.every(THOUGHT_SECONDS, () => {
    for (const { creatures } of mod.worlds.all) creatures.filter((self) => self.template === template.id).forEach(live);
  });
}

export function defineCreatures(surroundings: Surroundings): void {
  const { mod, mode } = surroundings, names = SPECIES.map(({ name }) => name);
  for (const species of SPECIES) defineSpecies(surroundings, species);

  const usage = `${names.join("|")} [X Y Z]`;
  mod.command("summon", {
    help: "In survival, make a creature in front of you, or at a place",
    usage,
    permission: "admin",
    complete: ({ args }) => args.length === 1 ? names : [],
    run({ args: [name, ...words], player, reply }: CommandContext): void {
      if (!mode.isOn) throw new Refusal("There are creatures only after: setting survival on");
      const [x, y, z] = words.map(Number), isPlace = words.length === 3 && [x, y, z].every(Number.isFinite);
      const place = isPlace ? { x, y, z } : words.length === 0 && player && ahead(player.eye, player.yaw, 3);
      if (!names.includes(name) || !place) throw new Refusal(`Usage: summon ${usage}`);
      mod.getTemplate(name).createAt(place.x, place.y, place.z);
      reply(`A ${name} appears.`);
    },
  });
}
