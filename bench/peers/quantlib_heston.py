"""QuantLib's calibration of Heston to implied vols, set up as in its own DAX test: one start and 64 nodes."""
import json
import math
import sys
import time

import QuantLib as ql


def calibrate(job):
    today = ql.Date(4, 1, 2027)
    ql.Settings.instance().evaluationDate = today
    spot, surface = job["spot"], job["surface"]
    rate, dividend = (
        ql.YieldTermStructureHandle(ql.FlatForward(today, level, ql.Actual365Fixed()))
        for level in (job["rate"], 0.0)
    )
    started = time.process_time()
    start = (0.1, 1.0, 0.1, 0.5, -0.5)
    model = ql.HestonModel(ql.HestonProcess(rate, dividend, ql.QuoteHandle(ql.SimpleQuote(spot)), *start))
    engine = ql.AnalyticHestonEngine(model, 64)
    helpers = [
        ql.HestonModelHelper(
            ql.Period(round(365 * expiry), ql.Days),
            ql.NullCalendar(),
            spot,
            strike,
            ql.QuoteHandle(ql.SimpleQuote(vol)),
            rate,
            dividend,
            ql.BlackCalibrationHelper.ImpliedVolError,
        )
        for expiry, vols in zip(surface["expiries"], surface["vols"])
        for strike, vol in zip(surface["strikes"], vols)
    ]
    for helper in helpers:
        helper.setPricingEngine(engine)
    model.calibrate(helpers, ql.LevenbergMarquardt(1e-8, 1e-8, 1e-8), ql.EndCriteria(400, 40, 1e-8, 1e-8, 1e-8))
    seconds = time.process_time() - started
    rmse = math.sqrt(sum(helper.calibrationError() ** 2 for helper in helpers) / len(helpers))
    return {"rmse": rmse, "seconds": seconds}


job = json.loads(sys.argv[1])
print(json.dumps(min((calibrate(job) for _ in range(job["runs"])), key=lambda run: run["seconds"])))
