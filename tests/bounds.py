"""Statistical assertions. Every test is seeded, so it always passes or always fails.

For a correct program, each assertion here fails for about one seed in 10^5. There are a few hundred
of them, so a change of the random streams raises a false alarm with odds below 1 in 200.
"""

import numpy as np
from scipy import stats

FALSE_ALARM = 1e-5
SIGMAS = stats.norm.isf(FALSE_ALARM / 2)


def assert_near(value, error, truth, truth_error=0.0):
    sigmas = (value - truth) / np.hypot(error, truth_error)
    assert np.all(np.abs(sigmas) < SIGMAS), f"{value} ± {error} is {sigmas} errors from {truth}"


def assert_mean(samples, truth, truth_error=0.0):
    assert_near(np.mean(samples), stats.sem(samples), truth, truth_error)


def assert_batch_mean(means, truth):
    """For a few independent batches, whose error is itself uncertain."""
    assert stats.ttest_1samp(means, truth).pvalue > FALSE_ALARM, (np.mean(means), truth)


def assert_share(flags, probability):
    assert stats.binomtest(int(np.sum(flags)), len(flags), probability).pvalue > FALSE_ALARM


def assert_same_distribution(first, second):
    assert stats.ks_2samp(first, second, method="asymp").pvalue > FALSE_ALARM
    if np.mean(first) != np.mean(second):  # two constants have no error
        assert_near(np.mean(first), stats.sem(first), np.mean(second), stats.sem(second))


def assert_standard(scores):
    """(estimate - truth)/error has mean square 1: errors are neither too small nor too large."""
    low, high = stats.chi2.interval(1 - FALSE_ALARM, len(scores))
    assert low < np.sum(np.square(scores)) < high, np.mean(np.square(scores))
