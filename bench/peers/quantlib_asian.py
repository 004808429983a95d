"""QuantLib's Monte Carlo Asian engine. Reads a one-asset trade of one year as JSON."""
import json
import sys
import time

import QuantLib as ql


def main():
    job = json.loads(sys.argv[1])
    trade, samples = job["trade"], job["points"] * job["replicates"]
    # QuantLib fixes on whole days, so each step is one day and the rate and vol are scaled to suit.
    today = ql.Date(4, 1, 2027)
    ql.Settings.instance().evaluationDate = today
    days, basis = trade["fixings"], ql.Actual365Fixed()
    stretch = trade["maturity"] * 365 / days
    process = ql.BlackScholesProcess(
        ql.QuoteHandle(ql.SimpleQuote(trade["spot"])),
        ql.YieldTermStructureHandle(ql.FlatForward(today, trade["rate"] * stretch, basis)),
        ql.BlackVolTermStructureHandle(
            ql.BlackConstantVol(today, ql.NullCalendar(), trade["vol"] * stretch**0.5, basis)
        ),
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
    option.setPricingEngine(
        ql.MCDiscreteArithmeticAPEngine(
            process,
            "lowdiscrepancy" if sobol else "pseudorandom",
            brownianBridge=sobol,
            controlVariate=not sobol,
            requiredSamples=samples,
            seed=1,
        )
    )
    started = time.perf_counter()
    value = option.NPV()
    seconds = time.perf_counter() - started
    print(json.dumps([{"price": value, "se": None if sobol else option.errorEstimate(), "seconds": seconds}]))


main()
