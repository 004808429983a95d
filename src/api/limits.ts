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
  /** Of a script: its characters, its levels of nesting, and its operations on one path. */
  script: 20_000,
  nesting: 100,
  operations: 1_000_000,
  /** Of a vol surface. */
  quotes: 5000,
  expiries: 60,
  vol: 5,
  rate: 1,
  setUpBytes: 2 ** 30,
} as const;
