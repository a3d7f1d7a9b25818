interface NodeModules {
  readonly worker_threads: typeof import("node:worker_threads");
  readonly os: typeof import("node:os");
  readonly vm: typeof import("node:vm");
}

/** A module of Node, or `undefined` in a browser. Not an import, so that bundlers never meet one. */
export function nodeBuiltin<Name extends keyof NodeModules>(name: Name): NodeModules[Name] | undefined {
  const { process } = globalThis as { process?: { getBuiltinModule?: (id: string) => unknown } };
  return process?.getBuiltinModule?.(`node:${name}`) as NodeModules[Name] | undefined;
}
