// The kernels, in AssemblyScript. Each file's exports are typed for callers in ../signatures.ts.
export * from "./elementwise";
export * from "./linear";
export * from "./nets";
export * from "./normals";
export * from "./random";
export * from "./root";
export * from "./envelope";
export * from "./mortgage";
export * from "./halton";
export * from "./lattice";
export * from "./cosine";
export * from "./rotations";
export * from "./heston";
export * from "./hermite";

/** The first byte that the kernels' own tables leave free. */
export function heapBase(): usize {
  return __heap_base;
}
