/** What a pilot finds as it looks for the value of an input that gives a target price. */

/** The price at one value of the unknown. */
export interface Probe {
  readonly value: number;
  readonly price: number;
  readonly se: number;
}

/** A place where the price may meet the target. Only full runs can tell. */
export interface Lead extends Probe {
  /** The price's slope in the unknown, good enough to step by. It is 0 where the pilot saw none. */
  readonly slope: number;
  /** The rate at which the slope changes. Present where the slope is good enough for an error. */
  readonly curvature?: number;
  /** The distance between the values scanned on either side. */
  readonly span: number;
}

/** A value at which the trade cannot be priced, and the trade's own error. */
export interface Refusal {
  readonly value: number;
  readonly reason: string;
}

/** A place where the price passes the target without meeting it. */
export interface Jump {
  readonly sides: readonly [Probe, Probe];
  /** Where to look, if full runs do not pass the target there. */
  readonly lead: Lead;
}

export interface Search {
  /** Nearest first. */
  readonly leads: readonly Lead[];
  /** The nearest one. */
  readonly jump?: Jump;
  readonly refusals: readonly Refusal[];
  /** The least and the greatest value that was priced. */
  readonly range: readonly [number, number];
  /** The same for the values that may be tried, which go further where the scan stopped early. */
  readonly domain: readonly [number, number];
  /** Where the price was lowest, and where highest. */
  readonly extremes: readonly [Probe, Probe];
  /** The paths behind each price. */
  readonly paths: number;
}
