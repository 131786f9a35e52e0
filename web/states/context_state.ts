import type { Session } from "../../common/client/session.ts";
import { Pacer } from "../../common/input/pacer.ts";
import type { Input } from "../input/input.ts";
import { keyCap } from "../input/key_caps.ts";
import { create, element } from "../ui/dom.ts";
import { ListeningState } from "./listening_state.ts";

/** Joins the input to the server: it takes in the mods' functions, sends how they are pressed, and tells of rides. */
export class ContextState extends ListeningState {
  readonly #session: Session;
  readonly #input: Input;
  readonly #pacer: Pacer;

  constructor(session: Session, input: Input) {
    super("input context");
    this.#session = session;
    this.#input = input;
    this.#pacer = new Pacer((id, amount) => {
      if (session.status === "online") {
        session.hands.request({ type: "control", id, amount, target: session.describe() });
      }
    });
  }

  protected override initialize(): void {
    const input = this.#input;
    this.#adopt();
    input.setFacts({ isPlaying: true });
    this.keep(this.#session.events.on("content", () => this.#adopt()));
    this.keep(input.mapper.on("amount", (id) => {
      if (id.includes(":")) this.#pacer.set(id, input.mapper.amountOf(id), performance.now());
    }));
    this.keep(() => {
      input.setFacts({ isPlaying: false, isRiding: false });
      input.setModFunctions([]);
    });
  }

  override update(): void {
    const { motion, movement } = this.#session.player, isRiding = motion.carrier !== 0;
    this.#input.setFacts({ isRiding });
    this.#pacer.flush(performance.now());
    // One who is held still on a vehicle is steering it. Passengers have no need of the reminder.
    element("vehicle-keys").hidden = !(isRiding && movement.speed === 0);
  }

  #adopt(): void {
    const { controls } = this.#session.catalogue.content;
    this.#input.setModFunctions(controls);
    element("vehicle-keys").replaceChildren(
      ...controls.filter(({ group }) => group === "vehicle").map(({ id, label }) =>
        create("span", "", keyCap(id), label)
      ),
    );
  }
}
