/** What set-up learns of the events that few paths reach, as plain data. */

/** Independent normals for the leading inputs, from which a share of the points is drawn. */
export interface Component {
  /** A power of a half. */
  readonly share: number;
  readonly means: Float64Array;
  readonly spreads: Float64Array;
}

/** Importance sampling from a mixture. */
export interface Shift {
  /** By falling share. One is centred and no narrower than the standard normal, which bounds the weights. */
  readonly components: readonly Component[];
  /** The inputs of a usual path. Only the departure from its value is weighted. */
  readonly usual: Float64Array;
}

/** How the integrand, as it is sampled, departs from its usual value. */
export interface Tail {
  /** The paths, over all replicates, that it takes to see its variance. */
  readonly paths: number;
  /** The mean size of the departure. */
  readonly mass: number;
  /** Its root mean square. */
  readonly spread: number;
}

export interface Rarity {
  /** What an event that no path reaches might pay. Absent where equal replicates are exact. */
  readonly stake?: number;
  /** Whether there may be an event that set-up could not find, or could not cover. */
  readonly elusive?: boolean;
  /** The share of plain paths whose value is not all but the usual one. */
  readonly varying?: number;
  /** The error that the model's far tails leave, or rounding where large terms cancel. */
  readonly leastError?: number;
  /** Present where few paths carry the variance, or would without the shift. */
  readonly tail?: Tail;
  readonly shift?: Shift;
}
