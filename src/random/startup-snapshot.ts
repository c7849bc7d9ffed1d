import type { startupSnapshot } from "node:v8";

/** Node's hooks, while `node --build-snapshot` runs. Looked up, not imported, so that bundles need no shim. */
export function snapshotBeingBuilt(): typeof startupSnapshot | undefined {
  try {
    const hooks = globalThis.process?.getBuiltinModule?.("node:v8").startupSnapshot;
    return hooks?.isBuildingSnapshot() ? hooks : undefined;
  } catch {
    // Some runtimes imitate the module with functions that throw.
    return undefined;
  }
}
