/** The first byte that the kernels' own tables leave free. */
export function heapBase(): usize {
  return __heap_base;
}
