/** The library of scripts. The editor starts from these, and a test holds docs/payoffs.md to them. */
import type { Draft } from "./draft";

export interface LibraryEntry extends Draft {
  readonly title: string;
  readonly summary: string;
}

const lines = (...each: string[]) => each.join("\n");

export const LIBRARY: readonly LibraryEntry[] = [
  {
    title: "Phoenix note with memory",
    summary: "Pays its coupon and any missed ones from 70%, and is called at 100%.",
    script: lines(
      "worst = MIN(S / initial)",
      "owed = owed + coupon",
      "IF worst >= 70% THEN PAY owed; owed = 0",
      "IF worst >= 100% THEN PAY 100; STOP",
      "IF last THEN PAY 100 * IF(worst < 60%, worst, 1)",
    ),
    lets: { initial: "100", coupon: "2" },
    terms: { spot: "100", rate: "3%", vol: "25%", dividend: "2%", maturity: "3", fixings: "12" },
  },
  {
    title: "Step-down worst-of autocallable with a daily knock-in",
    summary: "The fixings are daily, and ON picks out the four call dates.",
    script: lines(
      "worst = MIN(S / initial)",
      "IF worst < 65% THEN hit = 1",
      "IF ON(calls) THEN",
      "  k = k + 1",
      "  IF worst >= trigger[k] THEN PAY 100 + 2 * k AT t + 5 / 365; STOP",
      "END IF",
      "IF last THEN PAY 100 * IF(hit, MIN(worst, 1), 1) AT t + 5 / 365",
    ),
    lets: { initial: "100, 50", calls: "3M, 6M, 9M, 1Y", trigger: "100%, 95%, 90%, 85%" },
    terms: {
      spot: "100, 50",
      rate: "3%",
      vol: "25%, 30%",
      corr: "0.6",
      maturity: "1",
      fixings: "252",
    },
  },
  {
    title: "Target redemption note (TARN)",
    summary: "Pays the gain over the strike until the gains would reach the target.",
    script: lines(
      "gain = MAX(S - strike, 0)",
      "IF sofar + gain >= target THEN STOP",
      "PAY gain",
      "sofar = sofar + gain",
    ),
    lets: { strike: "1", target: "0.3" },
    terms: { spot: "1.05", rate: "0%", vol: "20%", maturity: "600D", fixings: "20" },
  },
  {
    title: "Cliquet",
    summary: "Adds up yearly returns, each between 0 and 8%, and pays at least 16%.",
    script: lines(
      "total = total + MEDIAN(0, S / before - 1, 8%)",
      "before = S",
      "100 * MAX(total, 16%)",
    ),
    lets: { before: "100" },
    terms: { spot: "100", rate: "3%", vol: "25%", maturity: "5", fixings: "5" },
  },
  {
    title: "Accumulator",
    summary: "Buys a share each week at the strike, or two below it, until the knock-out.",
    script: lines("IF S >= knockout THEN STOP", "PAY IF(S < strike, 2, 1) * (S - strike)"),
    lets: { strike: "92", knockout: "105" },
    terms: { spot: "100", rate: "3%", vol: "25%", maturity: "1", fixings: "52" },
  },
  {
    title: "Range accrual",
    summary: "Pays its coupon for the share of days on which a rate is inside a range.",
    script: lines("inside = S > low AND S < high", "100 * (1 + coupon * AVERAGE(HISTORY(inside)))"),
    lets: { low: "1.05", high: "1.15", coupon: "3%" },
    terms: { spot: "1.1", rate: "4%", vol: "8%", dividend: "2%", maturity: "6M", fixings: "126" },
  },
  {
    title: "Barrier reverse convertible",
    summary: "Pays a fixed coupon, and the worst of three shares if any has touched 60%.",
    script: lines(
      "worst = MIN(S / initial)",
      "IF MOD(i, 13) = 0 THEN PAY 100 * coupon / 4",
      "IF last THEN PAY 100 * IF(MIN(HISTORY(worst)) <= 60%, MIN(worst, 1), 1)",
    ),
    lets: { initial: "80, 120, 45", coupon: "9%" },
    terms: {
      spot: "80, 120, 45",
      rate: "3%",
      vol: "25%, 20%, 30%",
      corr: "0.5",
      maturity: "1",
      fixings: "52",
    },
  },
  {
    title: "Variance swap",
    summary: "Pays the realised variance less the square of the strike, in vol points.",
    script: lines(
      "squares = squares + LN(S / before)^2",
      "before = S",
      "realised = 100^2 * 252 * squares / n",
      "(realised - strike^2) / (2 * strike)",
    ),
    lets: { before: "100", strike: "22" },
    terms: { spot: "100", rate: "3%", vol: "25%", maturity: "3M", fixings: "63" },
  },
  {
    title: "Shark fin",
    summary: "Protects the principal and pays the rise, or 3% once the price has reached 130%.",
    script: lines(
      "IF S >= 130% * initial THEN out = TRUE",
      "100 * (1 + IF(out, 3%, MAX(S / initial - 1, 0)))",
    ),
    lets: { initial: "100" },
    terms: { spot: "100", rate: "3%", vol: "20%", maturity: "1", fixings: "52" },
  },
  {
    title: "Himalaya",
    summary: "Locks in the best performer each year, which then leaves the basket.",
    script: lines(
      "level = IF(gone, 0, S / initial)",
      "best = MAX(level)",
      "gone = gone + (level = best)",
      "100 * MAX(AVERAGE(HISTORY(best)) - 1, 0)",
    ),
    lets: { initial: "100" },
    terms: {
      spot: "100, 100, 100",
      rate: "3%",
      vol: "20%, 25%, 30%",
      corr: "0.4",
      maturity: "3",
      fixings: "3",
    },
  },
];
