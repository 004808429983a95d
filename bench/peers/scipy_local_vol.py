"""An arithmetic Asian call under local vol in NumPy and SciPy, by the add-in's own scheme and kind of spline."""
import numpy as np
from scipy.interpolate import CubicSpline
from scipy.special import ndtri
from scipy.stats import qmc

from timing import main

KNOTS = np.linspace(-1, 1, 25)
WIDTH = KNOTS[1] - KNOTS[0]


def price(trade, _path, points, replicates, seed):
    dates, maturity = trade["fixings"], trade["maturity"]
    root = np.sqrt(maturity / dates)
    # A skew about the trade's vol. Its values have no bearing on the time.
    cubes, squares, lines, levels = CubicSpline(KNOTS, root * trade["vol"] * (1 - 0.5 * np.tanh(3 * KNOTS))).c
    forwards = trade["spot"] * np.exp(trade["rate"] * maturity * np.arange(1, dates + 1) / dates)

    generator = np.random.default_rng(seed)
    estimates = []
    for _ in range(replicates):
        normals = np.ascontiguousarray(ndtri(qmc.Sobol(dates, seed=generator).random(points) + 2.0**-31).T)
        x, total = np.zeros(points), np.zeros(points)
        for z, forward in zip(normals, forwards):
            u = np.clip(x, KNOTS[0], KNOTS[-1] - 1e-9) - KNOTS[0]
            cell = (u / WIDTH).astype(np.intp)
            u -= cell * WIDTH
            cubed = cubes.take(cell) * u
            squared = squares.take(cell) + cubed
            linear = squared * u + lines.take(cell)
            turning = squared + cubed
            spread, skew = linear * u + levels.take(cell), turning * u + linear
            slope = spread * (1 + spread * (0.5 * (turning + cubed) - 0.75 * skew))
            bend = 0.5 * spread * skew
            room = 1 - 2 * bend
            x += (bend * z + slope) * z + 0.5 * (np.log(room) - slope * slope / room)
            total += forward * np.exp(x)
        estimates.append(np.exp(-trade["rate"] * maturity) * np.maximum(total / dates - trade["strike"], 0).mean())
    return np.mean(estimates), np.std(estimates, ddof=1) / np.sqrt(replicates)


main(price)
