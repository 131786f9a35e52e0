/** A mod with a control, a command that tells how far it is pressed, an object with a menu, and a painting to count pixels on. */
export const HORN_MOD = `
import { defineMod } from "hewn";

export default defineMod((mod) => {
  const heard = [];
  const horn = mod.control("horn", {
    label: "Horn",
    bindings: ["KeyJ", "PadBack+PadStart"],
    pressed: ({ player }) => void heard.push(player.name + " on"),
    released: ({ player }) => void heard.push(player.name + " off"),
  });
  const whistle = mod.template("whistle", { parents: ["base:item"] });
  for (const name of ["Toot", "Trill"]) whistle.action(name, ({ player }) => void heard.push(player.name + " " + name));
  const named = (name) => mod.players.find((player) => player.name === name);
  mod.command("heard", { help: "", run: ({ reply }) => reply(heard.join()) });
  mod.command("horn", { help: "", run: ({ args, reply }) => reply(horn.amountOf(named(args[0])).toFixed(1)) });
  mod.command("whistle", { help: "", run: ({ args }) => void whistle.createIn(named(args[0])) });
  let painting;
  mod.command("easel", { help: "", run: ({ args }) => void (painting = mod.getTemplate("stationery:painting").createAt(...args.map(Number))) });
  mod.command("painted", { help: "", run: ({ reply }) => {
    const pixels = [...(painting.locals.rows ?? []).join("")];
    reply(pixels.filter((pixel) => pixel !== pixels[0]).length);
  } });
});
`;
