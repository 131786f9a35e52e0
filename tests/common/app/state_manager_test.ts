import { assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { AppState } from "../../../common/app/app_state.ts";
import { StateManager } from "../../../common/app/state_manager.ts";

const HOOKS = [
  "onAttach",
  "initialize",
  "onEnable",
  "update",
  "render",
  "postRender",
  "onDetach",
  "onDisable",
  "cleanup",
];

class Recorder extends AppState {
  constructor(id, calls, reactions = {}) {
    super(id);
    for (const hook of HOOKS) {
      this[hook] = () => {
        calls.push(`${id}.${hook}`);
        reactions[hook]?.();
      };
    }
  }
}

function setUp() {
  const calls = [], manager = new StateManager();
  const frame = () => (manager.frame(0.1), calls.splice(0).join(" "));
  return { calls, manager, frame, a: new Recorder("a", calls), b: new Recorder("b", calls) };
}

Deno.test("states attached together all initialize on the next frame, before any updates", () => {
  const { calls, manager, frame, a, b } = setUp();
  manager.attach(a, b, a);
  assertEquals(calls.splice(0), ["a.onAttach", "b.onAttach"]);
  assertEquals(
    frame(),
    "a.initialize a.onEnable b.initialize b.onEnable a.update b.update a.render b.render a.postRender b.postRender",
  );
  manager.attach(b);
  manager.detach(a, a);
  assertEquals(frame(), "a.onDetach a.onDisable a.cleanup b.update b.render b.postRender");
});

Deno.test("attach then detach in one frame neither initializes nor cleans up", () => {
  const { manager, frame, a } = setUp();
  manager.attach(a);
  manager.detach(a);
  assertEquals(frame(), "a.onAttach a.onDetach");
});

Deno.test("detach then attach in one frame cleans up, then initializes", () => {
  const { manager, frame, a } = setUp();
  manager.attach(a);
  frame();
  manager.detach(a);
  manager.attach(a);
  assertEquals(
    frame(),
    "a.onDetach a.onAttach a.onDisable a.cleanup a.initialize a.onEnable a.update a.render a.postRender",
  );
});

Deno.test("a disabled state is initialized but does not run", () => {
  const { manager, frame, a } = setUp();
  a.isEnabled = false;
  manager.attach(a);
  assertEquals(frame(), "a.onAttach a.initialize");
  a.isEnabled = true;
  a.isEnabled = true;
  assertEquals(frame(), "a.onEnable a.update a.render a.postRender");
  a.isEnabled = false;
  manager.clear();
  assertEquals(frame(), "a.onDisable a.onDetach a.cleanup");
});

Deno.test("states are found by type and id, and an id is taken once", () => {
  class Other extends AppState {}
  const { manager, a } = setUp(), other = new Other();
  manager.attach(a, other, new Other());
  assertStrictEquals(manager.byType(Other), other);
  assertStrictEquals(manager.byType(AppState), a);
  assertStrictEquals(manager.byId("a"), a);
  assertThrows(() => manager.attach(new Other("a")), Error, `id "a"`);
  manager.detach(a);
  assertEquals([manager.byId("a"), manager.byType(Recorder)], [undefined, undefined]);
  manager.attach(new Other("a"));
});

Deno.test("whatever states do to each other, each runs only between its initialize and its cleanup", async () => {
  const deed = fc.tuple(fc.constantFrom("attach", "detach"), fc.nat(2));
  await fc.assert(
    fc.property(fc.array(fc.array(deed, { maxLength: 3 }), { maxLength: 40 }), (script) => {
      const calls = [], manager = new StateManager();
      const act = () => script.shift()?.forEach(([verb, which]) => manager[verb](states[which]));
      const states = [0, 1, 2].map((id) =>
        new Recorder(`${id}`, calls, { initialize: act, update: act, cleanup: act })
      );
      while (script.length > 0) {
        act();
        manager.frame(0.1);
      }
      manager.clear();
      for (const { id } of states) {
        const own = calls.filter((call) => /initialize|update|cleanup/.test(call) && call[0] === id).map((call) =>
          call[2]
        );
        assertEquals(own.join("").replace(/iu*c/g, ""), "");
      }
    }),
    { seed: 1, numRuns: 500 },
  );
});
