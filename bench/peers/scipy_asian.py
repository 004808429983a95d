"""An arithmetic Asian call in NumPy and SciPy, on scrambled Sobol' points. Reads a trade as JSON."""
import numpy as np
from scipy.special import ndtri
from scipy.stats import qmc

from timing import main

# Coordinates handled at a time: few enough to stay in cache, which makes the peer faster.
BLOCK = 2**17


def components(covariance):
    values, vectors = np.linalg.eigh(covariance)
    return values[::-1], vectors[:, ::-1] * np.sqrt(np.maximum(values[::-1], 0))


def price(trade, path, points, replicates, seed):
    vols = np.atleast_1d(trade["vol"])
    assets, dates, maturity = len(vols), trade["fixings"], trade["maturity"]
    times = maturity * np.arange(1, dates + 1) / dates
    means = np.log(trade["spot"]) + np.outer(times, trade["rate"] - vols**2 / 2)
    corr = np.full((assets, assets), float(trade.get("corr", 0)))
    np.fill_diagonal(corr, 1)
    covariance = corr * np.outer(vols, vols)
    if path == "pca":
        # By Kronecker factors, which spares the peer a dense matrix for the basket.
        time_values, in_time = components(np.minimum.outer(times, times))
        asset_values, across = components(covariance)
        ranks = np.argsort(np.argsort(-np.outer(asset_values, time_values).ravel(), kind="stable"))
    else:
        across = np.linalg.cholesky(covariance * maturity / dates)

    rows = min(points, max(64, 2 ** int(np.log2(BLOCK / (assets * dates)))))
    generator = np.random.default_rng(seed)
    estimates = []
    for _ in range(replicates):
        sobol = qmc.Sobol(assets * dates, seed=generator)
        total = 0.0
        for _ in range(points // rows):
            z = sobol.random(rows)
            z += 2.0**-31
            ndtri(z, out=z)
            if path == "pca":
                x = (z[:, ranks] if assets > 1 else z).reshape(-1, dates) @ in_time.T
            else:
                x = np.cumsum(z.reshape(-1, dates), axis=1)
            x = x.reshape(rows, assets, dates)
            x = across @ x if assets > 1 else np.multiply(x, across[0, 0], out=x)
            x += means.T
            average = np.exp(x, out=x).reshape(rows, -1).mean(axis=1)
            total += np.maximum(average - trade["strike"], 0).sum()
        estimates.append(np.exp(-trade["rate"] * maturity) * total / points)
    return np.mean(estimates), np.std(estimates, ddof=1) / np.sqrt(replicates)


main(price)
