"""Other libraries can draw from a pool."""

import entropool
import numpy as np
import pandas
import scipy.stats


def test_a_pool_behind_numpy():
    first, second = (entropool.Pool(7).generator() for _ in range(2))
    assert isinstance(first, np.random.Generator)
    assert scipy.stats.norm.rvs(random_state=first) == scipy.stats.norm.rvs(random_state=second)
    assert len(pandas.Series(range(9)).sample(3, random_state=first)) == 3
