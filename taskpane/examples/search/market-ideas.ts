/** Market data and models, by the names that a desk gives them. */
import type { Idea } from "./idea";

export const SURFACE =
  "QMC.VOLSURFACE({0.25;1;2},{80,100,120},{0.294,0.222,0.18;0.275,0.229,0.196;0.267,0.238,0.215})";

export const MARKET_IDEAS: readonly Idea[] = [
  {
    title: "Correlation",
    names: "correlation, correlation matrix, multi-asset, several assets, covariance",
    text: "Give a spot and a vol for each asset, and corr as one number for every pair or as a matrix. Without corr the assets are independent.",
    formula:
      '=QMC.BASKET({100,95,105},100,4%,{0.2,0.3,0.25},1,"corr",{1,0.5,0.3;0.5,1,0.4;0.3,0.4,1})',
  },
  {
    title: "Dividends",
    names:
      "dividend, dividend yield, discrete dividends, cash dividends, ex-date, repo, borrow cost, equity, stock",
    text: "dividend is a continuous yield, to which you can add a borrow cost. cashdividends takes ex-dates and amounts. A trade may have both.",
    formula: '=QMC.EUROPEAN(100,100,4%,20%,1,"dividend=0.5%","cashdividends",{"3M",1.2;"9M",1.2})',
  },
  {
    title: "Futures and forward curves",
    names:
      "commodity, futures curve, forward curve, contango, backwardation, convenience yield, Black-76, oil, gas, gold, metals, energy, APO",
    text: "forwards takes dates or tenors and their forward prices, and rate then only discounts. Give each fixing date the price of the contract that it will fix on.",
    formula: '=QMC.ASIAN(73,75,4%,35%,"3M",3,"forwards",{"1M",72.4;"2M",71.85;"3M",71.35})',
  },
  {
    title: "FX options",
    names: "FX, forex, currency, foreign exchange, Garman-Kohlhagen, domestic rate, pips, EURUSD",
    text: "rate is that of the currency in which the spot is quoted, and foreign rate is the other's. For EURUSD the price is in dollars for each euro.",
    formula: '=QMC.EUROPEAN(1.085,1.08,4.3%,8%,"6M","foreign rate=2.5%")',
  },
  {
    title: "Quanto",
    names: "quanto, quanto adjustment, compo, composite, cross-currency, currency protected",
    text: "Give fxvol and fxcorr. rate is that of the asset's currency, and discount that of the payment's. For a composite, price the asset in the payment's currency, with that price's own vol.",
    formula: '=QMC.EUROPEAN(100,105,5%,20%,0.5,"dividend=4%; discount=8%; fxvol=10%; fxcorr=0.3")',
  },
  {
    title: "Rates and yield curves",
    names:
      "interest rate, rate, risk-free rate, yield curve, zero curve, rate curve, term structure, discount factors, OIS, SOFR, CSA, funding spread",
    text: "rate is one number, or two columns: tenors or dates, and continuously compounded zero rates or, headed DF, discount factors. discount takes a second curve, for discounting alone.",
    formula: '=QMC.EUROPEAN(100,100,{"6M",0.041;"1Y",0.039;"2Y",0.037},20%,"18M","discount=4.5%")',
  },
  {
    title: "Flat vol and term structure",
    names: "vol, volatility, sigma, vol curve, vol term structure, forward vol, ATM vol",
    text: "vol is an annual lognormal vol such as 30%, or one for each asset. In its place, VOLCURVE gives a vol for each expiry, and VOLSURFACE one for each expiry and strike.",
    formula: '=QMC.ASIAN(100,100,4%,QMC.VOLCURVE({"3M","1Y"},{0.32,0.28}),1,12)',
  },
  {
    title: "Strikes by moneyness or delta",
    names: "moneyness, percent strike, relative strike, delta strike, 25D, at-the-money, ATM",
    text: "Strikes and barriers are prices, on a surface too. Multiply a percentage by the initial level, and turn a delta into its strike on the sheet.",
  },
  {
    title: "Smile and local vol",
    names:
      "smile, skew, local vol, local volatility, Dupire, vol surface, volatility surface, sticky strike, arbitrage",
    text: "Pass VOLSURFACE as vol. Its strikes are prices, and Greeks hold the vol of each strike. Diagnose draws the fit against the quotes.",
    formula: `=QMC.EUROPEAN(100,90,3%,${SURFACE},1,"type=put")`,
  },
  {
    title: "Models that are not built in",
    names:
      "SABR, SVI, LSV, SLV, stochastic local vol, Bates, Merton, Kou, jump diffusion, variance gamma, CEV, rough vol, Bachelier, normal vol",
    text: "The models are Black–Scholes, local vol, Heston and NIG, which has jumps. Another model's implied vols can go into VOLSURFACE, which then prices by local vol.",
  },
  {
    title: "Dates and schedules",
    names:
      "schedule, calendar, business days, holidays, tenor, day count, settlement, payment lag, WORKDAY, EDATE",
    text: "Dates need the valuation option. The add-in has no calendar of business days, so list the fixings with Excel's WORKDAY and EDATE.",
    formula:
      '=QMC.ASIAN(100,100,4%,30%,"2027-03-31",{"2027-01-29";"2027-02-26";"2027-03-31"},"valuation=2026-12-21; payment=2027-04-07")',
  },
];
