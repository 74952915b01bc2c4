"""Reads a JSON list of cases, each a list of equally long samples, and prints what SciPy makes of each."""

import json
import sys
from typing import Any

import numpy as np
from scipy import stats


def judge(samples: list[list[float]]) -> dict[str, Any]:
    first, second = samples[:2]
    whole = stats.mannwhitneyu(first, second)
    # SciPy refuses values that are all equal, and a Friedman test of two contestants.
    differ = len(np.unique(samples)) > 1
    blocks_differ = len(samples) > 2 and np.ptp(samples, axis=0).any()
    return {
        "p": whole.pvalue,
        "a12": 1 - whole.statistic / (len(first) * len(second)),
        "pOfThree": stats.mannwhitneyu(first[:3], second).pvalue,
        "kruskal": list(stats.kruskal(*samples)) if differ else None,
        "friedman": list(stats.friedmanchisquare(*samples)) if blocks_differ else None,
        "quartiles": list(np.quantile(first, [0.25, 0.5, 0.75])),
    }


json.dump([judge(case) for case in json.load(sys.stdin)], sys.stdout)
