"""QuantLib's Monte Carlo Asian engines, for Black–Scholes and Heston. Reads a one-asset trade of one year as JSON."""
import json
import sys
import time

import QuantLib as ql


def main():
    job = json.loads(sys.argv[1])
    trade, samples = job["trade"], job["points"] * job["replicates"]
    # QuantLib fixes on whole days, so each step is one day and the market is scaled to suit.
    today = ql.Date(4, 1, 2027)
    ql.Settings.instance().evaluationDate = today
    days, basis = trade["fixings"], ql.Actual365Fixed()
    stretch = trade["maturity"] * 365 / days
    spot = ql.QuoteHandle(ql.SimpleQuote(trade["spot"]))
    rate, dividend = (
        ql.YieldTermStructureHandle(ql.FlatForward(today, level * stretch, basis))
        for level in (trade["rate"], 0.0)
    )
    option = ql.DiscreteAveragingAsianOption(
        ql.Average.Arithmetic,
        0.0,
        0,
        [today + day for day in range(1, days + 1)],
        ql.PlainVanillaPayoff(ql.Option.Call, trade["strike"]),
        ql.EuropeanExercise(today + days),
    )
    # Its Sobol' points are not randomised and give no error, so its best with one is the control.
    sobol = job["path"] == "sobol"
    settings = {"controlVariate": not sobol, "requiredSamples": samples, "seed": 1}
    vol = trade["vol"]
    if isinstance(vol, dict):
        scaled = (vol[name] * stretch for name in ("v0", "kappa", "theta", "xi"))
        process = ql.HestonProcess(rate, dividend, spot, *scaled, vol["rho"])
        engine = ql.MCDiscreteArithmeticAPHestonEngine(
            process, "pseudorandom", timeSteps=max(days, 24), **settings
        )
    else:
        flat = ql.BlackConstantVol(today, ql.NullCalendar(), vol * stretch**0.5, basis)
        process = ql.BlackScholesProcess(spot, rate, ql.BlackVolTermStructureHandle(flat))
        traits = "lowdiscrepancy" if sobol else "pseudorandom"
        engine = ql.MCDiscreteArithmeticAPEngine(process, traits, brownianBridge=sobol, **settings)
    option.setPricingEngine(engine)
    started = time.perf_counter()
    value = option.NPV()
    seconds = time.perf_counter() - started
    print(json.dumps([{"price": value, "se": None if sobol else option.errorEstimate(), "seconds": seconds}]))


main()
