/** Questions that are asked of a trade, by the names that a desk gives them. */
import type { Idea } from "./idea";
import { SURFACE } from "./market-ideas";
import { NOTE } from "./trade-ideas";

export const ANALYSIS_IDEAS: readonly Idea[] = [
  {
    title: "Delta and the other Greeks",
    names: "delta, gamma, vega, rho, theta, Greeks, hedge ratio, time decay, sensitivity",
    text: "GREEKS takes a product's name and then its arguments. It gives delta, gamma, vega, rho and theta with their errors, and output picks one. units=desk gives them per vol point, basis point and day.",
    formula: '=QMC.GREEKS("EUROPEAN",100,100,4%,30%,1,"output=delta")',
  },
  {
    title: "Bucketed risk",
    names:
      "risk, bucketed vega, vega, vega matrix, vega map, skew risk, bucketed delta, key rate, DV01, PV01, dividend risk, epsilon, phi, adjoint, AAD",
    text: "RISK gives the sensitivity to each market number: every spot, curve pillar, forward and surface quote. output=vol lays the vegas out as the quotes were, and Diagnose draws them as a heat map.",
    formula: `=QMC.RISK("EUROPEAN",100,90,3%,${SURFACE},1.5,"units=desk; output=vol")`,
  },
  {
    title: "Correlation risk",
    names: "cega, correlation delta, correlation sensitivity, correlation vega",
    text: "RISK with output=corr gives the sensitivity to each pair's correlation. With units=desk it is per correlation point, which is 0.01.",
    formula: '=QMC.RISK("BASKET",{100,95},100,4%,{0.3,0.2},1,"corr=0.5; units=desk; output=corr")',
  },
  {
    title: "Scenarios and cross Greeks",
    names:
      "scenario, stress test, P&L, ladder, what-if, bump, vanna, volga, vomma, charm, cross gamma, data table",
    text: "Copy a price or a Greek down a column of spots or vols. Cells with the same seed use the same points, so take differences between them. Excel's Data Tables do not work with add-in functions.",
  },
  {
    title: "Par coupon",
    names: "par coupon, fair coupon, solve for coupon, reoffer, issue price, goal seek",
    text: "SOLVE finds the value of a script's let name at which the price is a target. This is the quarterly coupon that puts a Phoenix note at 100.",
    formula: `=QMC.SOLVE("coupon",100,"PAYOFF",${NOTE})`,
  },
  {
    title: "Implied vol and correlation",
    names: "implied vol, implied volatility, IV, implied correlation, back out, invert",
    text: "SOLVE for vol or corr, with the market's price as the target.",
    formula: '=QMC.SOLVE("vol",10,"EUROPEAN",100,100,4%,30%,1)',
  },
  {
    title: "Zero-cost collar",
    names: "collar, zero-cost, costless, zero premium, fence, break-even strike",
    text: "SOLVE finds the call strike at which the two legs are worth 0 together.",
    formula:
      '=QMC.SOLVE("K",0,"PAYOFF",100,4%,30%,1,1,"MAX(90 - S, 0) - MAX(S - K, 0)","let K=110")',
  },
  {
    title: "Cash flows and expected life",
    names:
      "cash flows, call probability, autocall probability, probability of early redemption, expected life, expected maturity, fugit",
    text: "On PAYOFF, output=cashflows gives each date's present value and the chance of stopping there, and output=life the expected life. Diagnose draws them.",
    formula: `=QMC.PAYOFF(${NOTE},"output=cashflows")`,
  },
  {
    title: "Standard error",
    names:
      "standard error, confidence interval, accuracy, precision, noise, Monte Carlo error, number of paths, simulations",
    text: "output=row puts the standard error beside the price, and output=table adds the 95% interval. For a smaller error, raise points or set a tolerance.",
    formula: '=QMC.ASIAN(100,100,4%,30%,1,12,"output=row")',
  },
  {
    title: "Time-step bias",
    names: "bias, discretisation, discretization, time steps",
    text: "Under Heston and local vol, the standard error includes an allowance for the time steps unless steps is named. output=bias gives it alone.",
    formula: '=QMC.ASIAN(100,100,4%,QMC.HESTON(0.04,1.5,0.04,0.5,-0.7),1,4,"output=bias")',
  },
  {
    title: "Variance reduction",
    names:
      "variance reduction, importance sampling, conditioning, preintegration, speed, slow, faster, efficiency, quasi-Monte Carlo",
    text: "By default the add-in chooses a path construction, smoothing and control variate for each trade. COMPARE ranks the methods. For a quicker price, lower points.",
    formula: '=QMC.COMPARE("ASIAN",100,100,4%,30%,1,12)',
  },
  {
    title: "Stopping a calculation",
    names: "cancel, stop, busy, progress, recalculate",
    text: "Activity lists the cells that are calculating, and cancels one or all. A cancelled cell shows #N/A until it is calculated again.",
  },
  {
    title: "Checking a formula",
    names: "debug, audit, wrong price, warning, #VALUE!, error message, check inputs",
    text: "output=trade spills the trade as it was read, with its units, and output=warning any doubts about it. Diagnose shows both, and an error's whole message.",
    formula: '=QMC.ASIAN(100,100,4%,30%,"6M",6,"output=trade")',
  },
];
