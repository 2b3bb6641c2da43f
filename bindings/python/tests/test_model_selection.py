"""Folds serve scikit-learn as a splitter of its own would."""

import pickle

import entropool
import numpy as np
import pytest
import sklearn
from scipy.sparse import csr_array
from sklearn.linear_model import LogisticRegression, Ridge
from sklearn.model_selection import GridSearchCV, cross_val_score

RANDOM = np.random.RandomState(1)
X, GROUPS = RANDOM.randn(200, 2), RANDOM.randint(40, size=200)
Y = np.where(X[:, 0] + RANDOM.randn(200) > 0, "yes", "no")
FOLDS = entropool.Folds(4)


def by_hand(model, y, groups):
    splits = FOLDS.split(X, y, groups)
    return [model.fit(X[train], y[train]).score(X[test], y[test]) for train, test in splits]


@pytest.mark.parametrize("groups", [GROUPS, None])
@pytest.mark.parametrize(("model", "y"), [(LogisticRegression(), Y), (Ridge(), X[:, 0] ** 3)])
def test_cross_val_score(model, y, groups):
    scores = cross_val_score(model, X, y, groups=groups, cv=FOLDS)
    assert list(scores) == by_hand(model, y, groups)


@pytest.mark.parametrize("is_routed", [False, True])
def test_a_grid_search(is_routed):
    search = sklearn.clone(GridSearchCV(LogisticRegression(), {"C": [1e-4, 1]}, cv=FOLDS))
    with sklearn.config_context(enable_metadata_routing=is_routed):
        search = pickle.loads(pickle.dumps(search)).fit(csr_array(X), Y, groups=GROUPS)
    assert search.best_params_ == {"C": 1}
    assert search.best_score_ == pytest.approx(np.mean(by_hand(LogisticRegression(), Y, GROUPS)))
