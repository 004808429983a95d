"""Times a pricer on the job given as JSON, once for each seed, and prints the runs as JSON."""
import json
import sys
import time


def main(price):
    job = json.loads(sys.argv[1])
    price(job["trade"], job["path"], 64, 2, 0)
    runs = []
    for seed in range(job["runs"]):
        started = time.perf_counter()
        value, se = price(job["trade"], job["path"], job["points"], job["replicates"], seed)
        runs.append({"price": value, "se": se, "seconds": time.perf_counter() - started})
    print(json.dumps(runs))
