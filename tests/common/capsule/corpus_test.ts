import { assert, assertEquals } from "@std/assert";
import { FILTER_CLASSES, FilterStack, readFilterStack } from "../../../common/assets/filter_stack.ts";
import { describeCapsule, looksLikeCapsule, readCapsule, writeCapsule } from "../../../common/capsule/mod.ts";
import { corpusFiles, NEEDS_CORPUS } from "../../support/corpus.ts";
import { assertCleanErrors } from "../../support/corruption.ts";
import { assertRefused, assertSameGraph, json, NO_CLASSES, plain } from "./samples.ts";

const JME = /\.j3[of]$/;

Deno.test("real files have the classes and capsules that they are known to", NEEDS_CORPUS, () => {
  for (const { name, bytes, expected } of corpusFiles(JME)) {
    const { formatVersion, rootClass, classNames, capsules, distinctCapsuleOffsets } = expected;
    assertEquals(
      describeCapsule(bytes),
      { formatVersion, rootClass, classNames, capsules, distinctCapsuleOffsets },
      name,
    );
  }
});

Deno.test("real files survive a rewrite in either form", NEEDS_CORPUS, () => {
  for (const { name, bytes, expected } of corpusFiles(JME)) {
    const root = readCapsule(bytes, NO_CLASSES);
    for (const write of [writeCapsule, json]) {
      const rewritten = write(root, NO_CLASSES), { classNames, capsules } = describeCapsule(rewritten);
      assertEquals([classNames, capsules], [expected.classNames, expected.capsules], name);
      assertSameGraph(readCapsule(rewritten, NO_CLASSES), root);
    }
  }
});

Deno.test("no file of another format looks like a capsule", NEEDS_CORPUS, () => {
  for (const { name, bytes } of corpusFiles(/./)) assertEquals(looksLikeCapsule(bytes), JME.test(name), name);
});

Deno.test("damaged real files give clean errors", NEEDS_CORPUS, async () => {
  const samples = corpusFiles(JME).map(({ bytes }) => bytes).filter((bytes) => bytes.length < 5000);
  await assertCleanErrors(samples, (bytes) => plain(readCapsule(bytes, FILTER_CLASSES), FILTER_CLASSES));
});

Deno.test("real filter stacks list their filters, and lose nothing in a rewrite", NEEDS_CORPUS, () => {
  for (const { bytes, expected } of corpusFiles(/\.j3f$/)) {
    const stack = readFilterStack(bytes), original = readCapsule(bytes, NO_CLASSES);
    assertEquals(stack.filters.map(({ className }) => className), expected.filters);
    for (const write of [writeCapsule, json]) {
      assertEquals(readCapsule(write(stack, FILTER_CLASSES), NO_CLASSES), original);
    }
  }
  assertRefused(() => readFilterStack(corpusFiles(/Scene\.j3o/)[0].bytes), /scene\.Node", not a .*FilterPostProcessor/);
});

Deno.test("an empty filter stack keeps its list, which jME needs", () => {
  const bytes = writeCapsule(new FilterStack(), FILTER_CLASSES);
  assertEquals(readCapsule(bytes, NO_CLASSES).get("filters"), []);
  assert(readFilterStack(bytes) instanceof FilterStack);
});

Deno.test("the sample filter stack opens", () => {
  const { filters } = readFilterStack(Deno.readFileSync(new URL("../../fixtures/filters_v1.j3f", import.meta.url)));
  const [fog, fxaa] = filters;
  assertEquals(filters.map(({ className }) => className.split(".").at(-1)), ["FogFilter", "FXAAFilter"]);
  assertEquals([fog.get("fogDistance"), fog.get("fogColor").get("b"), fxaa.get("enabled")], [200, 0.75, false]);
});
