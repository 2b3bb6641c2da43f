"""A pool as the standard library's generator."""

import itertools
import operator
import os
import random
from collections.abc import Iterable, Sequence
from typing import Any, TypeVar

import numpy as np

from . import _populations
from ._base import Seed
from ._numbers import refuse_keyed, unsigned, words
from ._pool import Pool
from ._weights import table_for

T = TypeVar("T")


def _pool_of(seed: Any) -> Pool:
    """From any seed that `random` takes. As there, 1, 1.0 and True are one seed."""
    if isinstance(seed, float):
        return Pool(int(seed) if seed.is_integer() else repr(float(seed)))
    return Pool(int(seed) if isinstance(seed, bool) else seed)


class Random(random.Random):
    """A `random.Random` whose draws come from a pool, or from `Pool(seed)`."""

    def __new__(cls, pool: Pool | Seed | float | None = None) -> "Random":
        # Python 3.10 would hash the argument.
        return super().__new__(cls)

    def __init__(self, pool: Pool | Seed | float | None = None) -> None:
        self.pool = pool if isinstance(pool, Pool) else _pool_of(pool)
        self.gauss_next: float | None = None
        self._process = os.getpid()

    def seed(self, a: Any = None, version: int = 2) -> None:
        self.pool, self.gauss_next = _pool_of(a), None

    def getstate(self) -> tuple[Any, ...]:
        return self.pool.save(), self.gauss_next

    def setstate(self, state: tuple[Any, ...]) -> None:
        self.pool, self.gauss_next = Pool.restore(state[0]), state[1]

    def random(self) -> float:
        return self.pool.integers(2**53) / 2**53

    def gauss(self, mu: float = 0.0, sigma: float = 1.0) -> float:
        # The second value of a pair is kept for later. A fork is meant to copy a seeded pool.
        if self._process != os.getpid() and not self.pool._can_be_saved:
            self._process, self.gauss_next = os.getpid(), None
        return super().gauss(mu, sigma)

    def getrandbits(self, k: int, /) -> int:
        return self.pool.integers(1 << unsigned("the number of bits", k))

    def _randbelow(self, n: int) -> int:
        """The base class builds randrange and randint on this."""
        return self.pool.integers(n)

    def choice(self, seq: Any) -> Any:
        n = _populations.size(seq, 0)
        if n == 0:
            raise IndexError("cannot choose from an empty sequence")
        return _populations.items_at(seq, np.array([self.pool.integers(n)], object))[0]

    def shuffle(self, x: Any) -> None:
        self.pool.shuffle(x)

    def sample(
        self, population: Sequence[T], k: int, *, counts: Iterable[int] | None = None
    ) -> list[T]:
        n = _populations.size(population, 0)
        if counts is None:
            indices = self.pool.ordered(n, k)
        elif len(repeats := words("count", counts)) != n:
            raise ValueError(f"there are {len(repeats)} counts for {n} items")
        else:
            picks = self.pool.ordered(sum(repeats.tolist()), k).view(np.uint64)
            indices = np.cumsum(repeats).searchsorted(picks, "right")
        return _populations.items_at(population, indices)

    def choices(
        self,
        population: Any,
        weights: Iterable[Any] | None = None,
        *,
        cum_weights: Iterable[Any] | None = None,
        k: int = 1,
    ) -> list[Any]:
        n, k = _populations.size(population, 0), max(0, operator.index(k))
        if cum_weights is not None:
            if weights is not None:
                raise TypeError("give weights or cum_weights, not both")
            refuse_keyed("cum_weights", cum_weights)
            weights = [high - low for low, high in itertools.pairwise([0, *cum_weights])]
        if weights is None:
            if n == 0 < k:
                raise IndexError("cannot choose from an empty sequence")
            indices = self.pool.integers(max(n, 1), size=k)
        else:
            indices = self.pool.weighted_index(table_for(population, 0, weights), size=k)
        return _populations.items_at(population, indices)
