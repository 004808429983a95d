"""A worst-of Phoenix note with memory in NumPy and SciPy, on scrambled Sobol' points and a Brownian bridge."""
import numpy as np
from scipy.special import ndtri
from scipy.stats import qmc

from timing import main


def bridge(times):
    """The matrix from a bridge's inputs to the motion at each time: the last date, then midpoints."""
    grid = np.concatenate([[0], times])
    rows = np.zeros((len(grid), len(times)))
    rows[-1, 0] = np.sqrt(grid[-1])
    spans, column = [(0, len(times))], 0
    for left, right in spans:
        middle = (left + right) // 2
        if middle == left:
            continue
        column += 1
        share = (grid[middle] - grid[left]) / (grid[right] - grid[left])
        rows[middle] = (1 - share) * rows[left] + share * rows[right]
        rows[middle, column] = np.sqrt(share * (grid[right] - grid[middle]))
        spans += [(left, middle), (middle, right)]
    return rows[1:]


def price(trade, _path, points, replicates, seed):
    vols = np.atleast_1d(trade["vol"])
    assets, dates = len(vols), trade["fixings"]
    times = trade["maturity"] * np.arange(1, dates + 1) / dates
    corr = np.full((assets, assets), float(trade.get("corr", 0)))
    np.fill_diagonal(corr, 1)
    paths = np.kron(bridge(times), np.linalg.cholesky(corr * np.outer(vols, vols)))
    starts = np.log(np.divide(trade["spot"], trade["let"]["initial"]))
    means = (starts + np.outer(times, trade["rate"] - trade["dividend"] - vols**2 / 2)).reshape(-1, 1)
    discounts = np.exp(-trade["rate"] * times)

    generator = np.random.default_rng(seed)
    estimates = []
    for _ in range(replicates):
        z = ndtri(qmc.Sobol(assets * dates, seed=generator).random(points) + 2.0**-31)
        worst = (paths @ z.T + means).reshape(dates, assets, points).min(axis=1)
        alive, owed, total = np.ones(points, bool), np.zeros(points), 0.0
        for date in range(dates):
            owed += trade["let"]["coupon"]
            pays, called = worst[date] >= np.log(0.7), worst[date] >= 0
            total += discounts[date] * (owed @ (alive & pays) + 100 * np.count_nonzero(alive & called))
            owed *= ~pays
            alive &= ~called
        final = np.exp(worst[-1, alive])
        total += discounts[-1] * 100 * np.where(final < 0.6, final, 1).sum()
        estimates.append(total / points)
    return np.mean(estimates), np.std(estimates, ddof=1) / np.sqrt(replicates)


main(price)
