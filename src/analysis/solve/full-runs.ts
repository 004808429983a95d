/** The ordinary price of a trade at values of its unknown: just what the product's function gives. */
import { runPrice } from "../../estimators/price";
import type { Workers } from "../../plans/plan";
import type { PriceResult, Request } from "../../plans/requests";
import type { Probe, Refusal } from "../../plans/search";
import { noteRefusal } from "./refusal";
import { leastError } from "./resolution";
import type { Unknown } from "./unknown";

/** The runs that progress counts on from the start. */
const USUAL_RUNS = 3;

export interface FullRun extends Probe {
  readonly result: PriceResult;
}

export class FullRuns {
  readonly refusals: Refusal[] = [];
  private readonly crew: Workers;
  private readonly known = new Map<number, FullRun | undefined>();

  constructor(
    crew: Workers,
    private readonly request: Request<"solve">,
    private readonly unknown: Unknown,
  ) {
    this.crew = announcingAhead(crew);
  }

  get all(): FullRun[] {
    return [...this.known.values()].flatMap((run) => run ?? []);
  }

  /** Nothing if the trade refuses the value. `guess` stands in where the run gives no error. */
  async at(value: number, guess: number): Promise<FullRun | undefined> {
    const refused = (error: unknown) => noteRefusal(this.refusals, value, error);
    if (!this.known.has(value)) this.known.set(value, await this.run(value, guess).catch(refused));
    return this.known.get(value);
  }

  private async run(value: number, guess: number): Promise<FullRun> {
    const { method, settings } = this.request;
    const trade = this.unknown.at(value);
    const { result } = await runPrice(this.crew, { kind: "price", trade, method, settings });
    const { price } = result;
    const se = Math.max(result.se ?? guess, leastError(this.request, price));
    return { value, price, se, result };
  }
}

/** Announces several runs at the first, so that progress does not fill up and start again. */
function announcingAhead(crew: Workers): Workers {
  let credit: number | undefined;
  return {
    prepare: (spec) => crew.prepare(spec),
    run: (plan, measure, chunks) => crew.run(plan, measure, chunks),
    announce(chunks) {
      const more = credit === undefined ? USUAL_RUNS * chunks : Math.max(0, chunks - credit);
      credit = (credit ?? 0) + more - chunks;
      crew.announce?.(more);
    },
  };
}
