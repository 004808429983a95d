/** A call of a function, read as far as every function reads it alike. */
import type { Clock } from "../cells/dates";
import type { Grid } from "../cells/grid";
import type { Warn } from "../cells/units";
import type { Given } from "../options/option";
import type { SharedOptions } from "../options/trade-options";
import type { Assets } from "./assets";
import type { Calendar } from "./calendar";

/** A function's fixed arguments, by name. */
export type Arguments = Readonly<Record<string, Grid>>;

/** How a table of times lay in its range, so that a result can be laid out the same way. */
export interface Laid {
  /** Whether its times ran along a row. */
  readonly isAcross: boolean;
  /** In years, in the order given. */
  readonly times: readonly number[];
}

/** A date, and the time of day that was dropped from it. */
export interface Stamp {
  readonly date: number;
  readonly clock: Clock;
}

/** `Own` holds the options that its product declares for itself. */
export interface Call<Own = unknown> {
  /** The function, or in an analysis its product. */
  readonly name: string;
  /** For a function on one asset: what to do for several. */
  readonly several?: string;
  readonly args: Arguments;
  readonly options: Given<SharedOptions & Own>;
  readonly calendar: Calendar;
  readonly warn: Warn;
  /** What the readers have found so far. */
  readonly notes: {
    readonly warnings: readonly string[];
    assets?: Assets;
    readonly layouts: Map<string, Laid>;
    /** The dates in the trade's own terms, by input. */
    readonly dates: Map<string, readonly Stamp[]>;
    /** Puts a message of the core's in terms of the cells. */
    restate?: (message: string) => string;
  };
}
