"""A pool as the standard library's generator."""

import itertools
import operator
import random
from collections.abc import Iterable, Sequence
from typing import Any, TypeVar

import numpy as np

from . import _populations
from ._base import Seed
from ._numbers import unsigned, words
from ._pool import Pool
from ._weights import Weights

T = TypeVar("T")


class Random(random.Random):
    """A `random.Random` whose draws come from a pool, or from `Pool(seed)`."""

    def __new__(cls, pool: Pool | Seed | None = None) -> "Random":
        # Python 3.10 would hash the argument.
        return super().__new__(cls)

    def __init__(self, pool: Pool | Seed | None = None) -> None:
        self.pool = pool if isinstance(pool, Pool) else Pool(pool)
        self.gauss_next: float | None = None

    def seed(self, a: Any = None, version: int = 2) -> None:
        self.pool, self.gauss_next = Pool(a), None

    def getstate(self) -> tuple[Any, ...]:
        return self.pool.save(), self.gauss_next

    def setstate(self, state: tuple[Any, ...]) -> None:
        self.pool, self.gauss_next = Pool.restore(state[0]), state[1]

    def random(self) -> float:
        return self.pool.integers(2**53) / 2**53

    def getrandbits(self, k: int, /) -> int:
        return self.pool.integers(1 << unsigned("the number of bits", k))

    def _randbelow(self, n: int) -> int:
        """The base class builds randrange and randint on this."""
        return self.pool.integers(n)

    def choice(self, seq: Any) -> Any:
        n = _populations.size(seq, 0)
        if n == 0:
            raise IndexError("cannot choose from an empty sequence")
        return seq[self.pool.integers(n)]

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
        return [population[index] for index in indices.tolist()]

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
            weights = [high - low for low, high in itertools.pairwise([0, *cum_weights])]
        if weights is None:
            if n == 0 < k:
                raise IndexError("cannot choose from an empty sequence")
            indices = self.pool.integers(max(n, 1), size=k)
        elif len(table := Weights(weights)) != n:
            raise ValueError(f"there are {len(table)} weights for {n} items")
        else:
            indices = self.pool.weighted_index(table, size=k)
        return [population[index] for index in indices.tolist()]
