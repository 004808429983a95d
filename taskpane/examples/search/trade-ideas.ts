/** Trades by the names that term sheets give them. */
import type { Idea } from "./idea";

const lines = (...script: string[]) => `{${script.map((line) => `"${line}"`).join(";")}}`;

const PHOENIX = lines(
  "worst = MIN(S / initial)",
  "owed = owed + coupon",
  "IF worst >= 70% THEN PAY owed; owed = 0",
  "IF worst >= 100% THEN PAY 100; STOP",
  "IF last THEN PAY 100 * IF(worst < 60%, worst, 1)",
);
export const NOTE = `100,3%,25%,3,12,${PHOENIX},"let initial=100; let coupon=2"`;

export const TRADE_IDEAS: readonly Idea[] = [
  {
    title: "Autocallable",
    names:
      "autocall, phoenix, athena, snowball, memory coupon, kick-out, structured note, step-down",
    text: "A script for PAYOFF, in which PAY makes a payment and STOP calls the note. With several spots and a list for initial it is a worst-of.",
    formula: `=QMC.PAYOFF(${NOTE})`,
  },
  {
    title: "Worst-of and best-of",
    names: "worst-of, best-of, rainbow, minimum of two, maximum of two, WOF",
    text: "BASKET with basket=min or basket=max. Give each spot as a percentage of its initial level. For a note, use MIN(S / initial) in a script.",
    formula: '=QMC.BASKET({100,100},100,4%,{0.2,0.3},1,"basket=min; type=put; corr=0.6")',
  },
  {
    title: "Spread option",
    names:
      "spread, crack spread, spark spread, calendar spread, exchange option, Margrabe, Kirk, outperformance",
    text: "BASKET with weights of 1 and −1, or ASIAN for a spread of averages. A strike of 0 exchanges one asset for the other. For a calendar spread, make each contract an asset.",
    formula: '=QMC.BASKET({105,100},5,4%,{0.3,0.25},1,"weights={1,-1}; corr=0.8")',
  },
  {
    title: "Call spreads and other strategies",
    names:
      "call spread, put spread, bull spread, straddle, strangle, butterfly, risk reversal, seagull, condor, cap, floor",
    text: "Write the legs as one formula of the final price S. This one is a call spread.",
    formula: '=QMC.PAYOFF(100,4%,30%,1,1,"MAX(S - 100, 0) - MAX(S - 120, 0)")',
  },
  {
    title: "Knock-out and knock-in",
    names:
      "knock-out, knock-in, up-and-out, down-and-out, up-and-in, down-and-in, KO, KI, RKO, American barrier, continuous monitoring, discrete monitoring, barrier shift",
    text: 'BARRIER, with knock for the direction. The barrier is watched at the fixings, or at all times with "continuous". Two levels make it double.',
    formula: '=QMC.BARRIER(100,100,4%,30%,1,"continuous",80,"type=put; knock=down-in")',
  },
  {
    title: "Barrier at expiry only",
    names: "European barrier, EKI, EKO, at-expiry barrier",
    text: "BARRIER with one fixing, and with today's spot left out.",
    formula: '=QMC.BARRIER(100,100,4%,30%,1,1,70,"type=put; knock=down-in; watchtoday=false")',
  },
  {
    title: "Window and Parisian barriers",
    names: "window barrier, partial barrier, Parisian",
    text: "A script can test the time t, or count the fixings beyond a level. This call ends after four weekly fixings in a row below 85.",
    formula: `=QMC.PAYOFF(100,4%,30%,"6M",26,${lines("run = IF(S < 85, run + 1, 0)", "IF run >= 4 THEN STOP", "MAX(S - 100, 0)")})`,
  },
  {
    title: "One-touch and no-touch",
    names: "one-touch, no-touch, double no-touch, DNT, touch, American digital",
    text: "A BARRIER call struck at 0 with pays=cash. A knock-in is a one-touch, and a knock-out a no-touch. This double no-touch pays 1.",
    formula:
      '=QMC.BARRIER(1.085,0,4.3%,8%,"6M","continuous",{1.02,1.15},"pays=cash; foreign rate=2.5%")',
  },
  {
    title: "Digital",
    names: "digital, binary, cash-or-nothing, asset-or-nothing",
    text: "BINARY with one fixing. More fixings make it a digital on the average.",
    formula: '=QMC.BINARY(100,105,4%,30%,1,1,"cash=1000")',
  },
  {
    title: "Seasoned trade",
    names:
      "seasoned, running trade, past fixings, historical fixings, realised average, in progress, mark to market, MTM",
    text: "List every fixing date, give the valuation date, and give the values that have fixed as past.",
    formula:
      '=QMC.ASIAN(100,100,4%,30%,"2027-03-31",{"2026-11-30","2027-01-29","2027-03-31"},"valuation=2026-12-21; past=104")',
  },
  {
    title: "Forward start and cliquet",
    names: "forward start, cliquet, ratchet, reset, napoleon",
    text: "A script's variable remembers an earlier fixing. This cliquet adds up yearly returns, each held between 0 and 8%.",
    formula: `=QMC.PAYOFF(100,3%,25%,5,5,${lines("total = total + MEDIAN(0, S / before - 1, 8%)", "before = S", "100 * total")},"let before=100")`,
  },
  {
    title: "Target redemption",
    names: "TARN, TARF, target forward, target redemption note",
    text: "A script adds up the gains, and stops the trade when they would reach the target.",
    formula: `=QMC.PAYOFF(1.05,0,20%,1,12,${lines("gain = MAX(S - 1, 0)", "IF sofar + gain >= target THEN STOP", "PAY gain", "sofar = sofar + gain")},"let target=0.3")`,
  },
  {
    title: "Accumulator",
    names: "accumulator, decumulator, KODA, geared forward",
    text: "A script buys at the strike on each fixing, twice as much below it, until the knock-out. A negative payment is the holder's.",
    formula: `=QMC.PAYOFF(100,3%,25%,1,12,${lines("IF S >= 105 THEN STOP", "PAY IF(S < 92, 2, 1) * (S - 92)")})`,
  },
  {
    title: "Range accrual",
    names: "range accrual, corridor, fader",
    text: "In a script a condition is 1 or 0, so the average of its HISTORY is the share of fixings in the range.",
    formula: `=QMC.PAYOFF(1.1,4%,8%,"6M",26,${lines("inside = S > 1.05 AND S < 1.15", "100 * (1 + 3% * AVERAGE(HISTORY(inside)))")},"foreign rate=2%")`,
  },
  {
    title: "Reverse convertible",
    names:
      "reverse convertible, BRC, fixed coupon note, FCN, equity-linked note, ELN, yield enhancement",
    text: "A script pays each coupon, and at maturity the principal, or the share if the barrier was reached.",
    formula: `=QMC.PAYOFF(100,3%,25%,1,12,${lines("PAY 0.75", "IF(MIN(HISTORY(S)) <= 70, MIN(S, 100), 100)")})`,
  },
  {
    title: "Capital-protected note",
    names: "principal protected, capital guaranteed, participation, shark fin",
    text: "A script pays the principal and a share of the rise. This shark fin pays 3% instead if the price has reached 130.",
    formula: '=QMC.PAYOFF(100,3%,20%,1,12,"100 + IF(MAX(HISTORY(S)) >= 130, 3, MAX(S - 100, 0))")',
  },
  {
    title: "Variance and volatility swaps",
    names:
      "variance swap, var swap, vol swap, volatility swap, realised variance, realized variance",
    text: "A script adds up the squared log returns. This vol swap pays the realised vol less 24, in vol points.",
    formula: `=QMC.PAYOFF(100,3%,25%,"1M",21,${lines("squares = squares + LN(S / before)^2", "before = S", "100 * SQRT(squares / maturity) - 24")},"let before=100")`,
  },
  {
    title: "Mountain range",
    names: "Himalaya, Everest, Altiplano, Atlas, dispersion, ranked basket",
    text: "With several assets S is a list, which LARGE and SMALL rank. This call is on the middle one of three.",
    formula:
      '=QMC.PAYOFF({100,100,100},3%,{0.2,0.25,0.3},1,1,"MAX(LARGE(S, 2) - 100, 0)","corr=0.4")',
  },
  {
    title: "A payoff of your own",
    names:
      "script, custom payoff, exotic, bespoke, term sheet, power option, gap option, leverage, gearing",
    text: "PAYOFF runs a script once at each fixing. S is the price, formulas are Excel's, and a formula alone on the last line is paid at maturity. This is a capped power call.",
    formula: '=QMC.PAYOFF(100,4%,30%,1,1,"MIN(MAX(S^2 / 100 - 100, 0), 50)")',
  },
  {
    title: "Notional",
    names: "notional, nominal, quantity, size, premium, PV, NPV, multiplier",
    text: "A price is for one unit of the asset, or for the amounts that a script pays. Multiply it by the quantity.",
  },
  {
    title: "Early exercise is not priced",
    names:
      "American, Bermudan, early exercise, issuer callable, Longstaff-Schwartz, LSM, shout, convertible bond, chooser, compound option",
    text: "No function prices a holder's or an issuer's choice. A script can end a trade by a rule that is known in advance, as an autocall does.",
  },
  {
    title: "Swaptions and credit are not priced",
    names: "swaption, caplet, IRS, Hull-White, LMM, stochastic rates, CDS, credit, CVA, XVA",
    text: "Rates are known curves, apart from the short rate of MBS, and nothing defaults.",
  },
];
