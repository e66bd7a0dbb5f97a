"""Times numpy and scipy: `put FILE`, on five columns of doubles, or `euler` or `exact`, for CIR paths.

Prints the best time in seconds, then the figure that Halley must agree with and its standard error.
Each is tried on several sizes of block, and works in place where it can.
"""
import sys
import time

import numpy as np
from scipy.special import ndtr

PATHS, YEARS, PER_YEAR = 100_000, 30, 12
R0, SPEED, MEAN, VOL, DT = 0.03, 0.15, 0.04, 0.05, 1 / PER_YEAR


def puts(terms, block):
    values = np.empty(terms.shape[1])
    for first in range(0, len(values), block):
        spot, strike, years, rate, vol = terms[:, first : first + block]
        floor = strike * np.exp(-rate * years)
        deviation = vol * np.sqrt(years)
        point = np.log(floor / spot) / deviation + deviation / 2
        values[first : first + block] = floor * ndtr(point) - spot * ndtr(point - deviation)
    return values


def euler(state, random, work):
    positive, shock = work
    np.maximum(state, 0, out=positive)
    random.standard_normal(out=shock)
    state += SPEED * DT * MEAN
    state -= SPEED * DT * positive
    shock *= np.sqrt(positive, out=positive)
    shock *= VOL * DT**0.5
    state += shock


def exact(state, random, _):
    decay = np.exp(-SPEED * DT)
    scale = VOL**2 * (1 - decay) / (4 * SPEED)
    state *= decay / scale
    np.multiply(random.noncentral_chisquare(4 * SPEED * MEAN / VOL**2, state), scale, out=state)


def rates(step, block):
    random = np.random.Generator(np.random.SFC64(1))
    reports = np.full((YEARS + 1, PATHS), R0)
    work = np.empty((2, block))
    for first in range(0, PATHS, block):
        state = np.full(block, R0)
        for year in range(1, YEARS + 1):
            for _ in range(PER_YEAR):
                step(state, random, work)
            np.maximum(state, 0, out=reports[year, first : first + block])
    return reports[-1]


def main(task, file=None):
    terms = np.fromfile(file, ">f8").astype(float).reshape(5, -1) if task == "put" else None
    best = float("inf")
    for block in (2_000, 5_000, 20_000) * (5 if task == "put" else 1):
        start = time.perf_counter()
        values = puts(terms, block) if task == "put" else rates({"euler": euler, "exact": exact}[task], block)
        best = min(best, time.perf_counter() - start)
    print(best, values.mean(), 0 if task == "put" else values.std() / len(values) ** 0.5)


main(*sys.argv[1:])
