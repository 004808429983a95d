/** The largest inputs accepted. Past one, the answer is a quick refusal that names it. */
export const LIMITS = {
  fixings: 10_000,
  assets: 500,
  /** Normal inputs of one path. */
  dimension: 100_000,
  points: 2 ** 24,
  replicates: 1024,
  /** Path coordinates of one formula: points × replicates × dimension. */
  coordinates: 2e11,
  cells: 200_000,
  vol: 5,
  rate: 1,
  setUpBytes: 2 ** 30,
} as const;
