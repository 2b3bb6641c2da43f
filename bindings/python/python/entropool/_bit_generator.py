"""A pool as a bit generator of NumPy."""

import hashlib
import math
from typing import Any

import numpy as np

from . import _native
from ._base import Base, Seed


class BitGenerator(np.random.BitGenerator):
    """For `numpy.random.Generator`, from a pool or a seed.

    The bits are the pool's, but the methods are NumPy's, so their results can change with NumPy.
    """

    def __init__(self, seed: Base | Seed | np.random.SeedSequence | None = None) -> None:
        if isinstance(seed, np.random.SeedSequence):
            children, self._pool = seed, Base(seed.generate_state(8).astype("<u4").tobytes())
        else:
            self._pool = seed if isinstance(seed, Base) else Base(seed)
            # For `spawn`, without a draw from the pool.
            saved = self._pool.save() if self._pool._can_be_saved else None
            entropy = saved and list(hashlib.sha256(saved).digest())
            children = np.random.SeedSequence(entropy or None)
        if not self._pool._is_endless:
            raise TypeError(
                "NumPy cannot be told that a source has failed or ended, so the pool must be on a "
                "seed or on the operating system"
            )
        super().__init__(children)
        self._capsule = _native.bit_generator_capsule(self._pool._handle)

    @property
    def capsule(self) -> Any:
        return self._capsule

    def random_raw(self, size: Any = None, output: bool = True) -> Any:
        shape = () if size is None else np.broadcast_shapes(size)
        raw = np.random.Generator(self).integers(2**64, size=math.prod(shape), dtype=np.uint64)
        return (int(raw[0]) if size is None else raw.reshape(shape)) if output else None

    def _unsupported(self, *_: object) -> Any:
        raise NotImplementedError("a pool offers NumPy only its capsule")

    # The base class would call through pointers that it does not have.
    ctypes = cffi = property(_unsupported)
    _benchmark: Any = _unsupported

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._pool,)
