// Nodes and materials as the sim hands them to browsers.

export function sourceOf(text, file = "m/test.glsl") {
  return { file, line: 1, text };
}

export function nodeOf(inputs, outputs, code, { stage = "fragment", functions } = {}) {
  const ports = (types) => Object.fromEntries(Object.entries(types).map(([name, type]) => [name, { type }]));
  return {
    help: "",
    stage,
    inputs: ports(inputs),
    outputs: ports(outputs),
    code: sourceOf(code),
    functions: functions && sourceOf(functions),
  };
}

export function materialOf(uses, parameters = {}) {
  const nodes = Object.entries(uses).map(([name, use]) => [name, { inputs: {}, outputs: {}, ...use }]);
  return { id: "m:test", help: "", parameters, nodes: Object.fromEntries(nodes) };
}
