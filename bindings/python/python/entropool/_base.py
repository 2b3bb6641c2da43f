"""Making, setting and saving a pool. The samplers are in _pool."""

import operator
from collections.abc import Callable
from typing import Any, Literal, NamedTuple, SupportsIndex, TypeVar, get_args

from . import _native, _sources
from ._numbers import unsigned

Method = Literal["standard", "fewest", "fast"]
Seed = SupportsIndex | str | bytes | bytearray | memoryview
P = TypeVar("P", bound="Base")

METHODS: tuple[Method, ...] = get_args(Method)


class Stats(NamedTuple):
    """A pool's account of its entropy. `input_bits` is the sum of the five fields after it."""

    digits_read: int
    digits_buffered: int
    rejections: int
    retained_states: int
    input_bits: float
    output_bits: float
    retained_bits: float
    pending_bits: float
    branch_loss_bits: float
    discarded_bits: float


def seed_bytes(seed: Seed) -> bytes:
    if isinstance(seed, str):
        return seed.encode()
    if isinstance(seed, bytes | bytearray | memoryview):
        return bytes(seed)
    if isinstance(seed, bool) or not isinstance(seed, SupportsIndex):
        raise TypeError(f"a seed is an int, text or bytes, not {type(seed).__name__}")
    return str(operator.index(seed)).encode()


def _raw(data: bytes | bytearray | memoryview) -> bytes:
    view = memoryview(data)
    if view.itemsize != 1:
        raise TypeError("give bytes, not an array of wider items")
    return view.tobytes()


class Base:
    _handle: _native.Pool
    _can_be_saved = False
    # Its source can neither fail nor end.
    _is_endless = False

    def __init__(
        self, seed: Seed | None = None, *, stream: SupportsIndex = 0, method: Method | None = None
    ) -> None:
        if seed is None:
            if stream != 0:
                raise ValueError("a stream needs a seed")
            self._handle = _native.Pool.os()
        else:
            self._handle = _native.Pool.hashed(seed_bytes(seed), unsigned("stream", stream))
            self._can_be_saved = True
        self._is_endless = True
        self.method = method if method is not None else "fast" if seed is None else "standard"

    @classmethod
    def _of(cls: type[P], native: _native.Pool, method: Method | None, can_be_saved: bool) -> P:
        pool = cls.__new__(cls)
        pool._handle, pool._can_be_saved = native, can_be_saved
        if method is not None:
            pool.method = method
        return pool

    @classmethod
    def from_key(
        cls: type[P], key: bytes, *, stream: SupportsIndex = 0, method: Method = "standard"
    ) -> P:
        """On the ChaCha20 keystream of a key of 32 uniform bytes."""
        pool = cls._of(_native.Pool.seeded(_raw(key), unsigned("stream", stream)), method, True)
        pool._is_endless = True
        return pool

    @classmethod
    def from_bytes(
        cls: type[P], data: bytes | bytearray | memoryview, *, method: Method = "standard"
    ) -> P:
        """On these very bytes, whose every bit must be uniform. Anything else is a seed."""
        return cls._of(_native.Pool.from_bytes(_raw(data)), method, True)

    @classmethod
    def from_file(cls: type[P], file: _sources.BinaryFile, *, method: Method = "standard") -> P:
        """On the uniform bytes of a binary file or a device, which is read only as needed."""
        return cls.from_callable(_sources.of_file(file), method=method)

    @classmethod
    def from_callable(
        cls: type[P],
        read: _sources.Read,
        *,
        radix: SupportsIndex = 256,
        method: Method = "standard",
    ) -> P:
        """On `read(size)`, which gives up to `size` digits below `radix`, or none at its end."""
        if not callable(read):
            raise TypeError(f"a {type(read).__name__} cannot be called")
        if not 2 <= unsigned("the radix", radix) <= 256:
            raise ValueError(f"the radix ({radix}) is not 2 to 256")
        return cls._of(_native.Pool.from_digits(read, operator.index(radix)), method, False)

    @classmethod
    def from_dice(
        cls: type[P],
        rolls: _sources.Rolls | Callable[[int], _sources.Rolls],
        sides: SupportsIndex = 6,
        *,
        method: Method = "fewest",
    ) -> P:
        """On rolls from 1 to `sides`, as numbers or as text.

        A function is called for more, with the least number that is still needed.
        """
        read = _sources.of_dice(rolls, unsigned("sides", sides))
        return cls.from_callable(read, radix=sides, method=method)

    @classmethod
    def from_numpy(
        cls: type[P], generator: _sources.AnyGenerator, *, method: Method = "standard"
    ) -> P:
        """On the bytes of a generator of NumPy."""
        return cls.from_callable(_sources.of_generator(generator), method=method)

    @classmethod
    def restore(cls: type[P], saved: bytes) -> P:
        """The pool that `save` described."""
        pool = cls._of(_native.Pool.restore(_raw(saved)), None, True)
        # A checkpoint's third word is 0 for a keystream.
        pool._is_endless = _raw(saved)[16] == 0
        return pool

    def save(self) -> bytes:
        """A checkpoint of a seeded or byte pool. Like a pickle of one, it holds the key."""
        if not self._can_be_saved:
            raise TypeError("only a seeded or byte pool can be saved, pickled or copied")
        return self._handle.save()

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self).restore, (self.save(),)

    @property
    def method(self) -> Method:
        """How digits become results. It can be set."""
        return METHODS[self._handle.method()]

    @method.setter
    def method(self, method: Method) -> None:
        if method not in METHODS:
            raise ValueError(f"the method {method!r} is none of {METHODS}")
        self._handle.set_method(METHODS.index(method))

    def set_rejection_bits(self, bits: SupportsIndex) -> None:
        """Makes a rejection rarer than 2^-bits, for 1 to 32. The default is 32."""
        self._handle.set_rejection_bits(unsigned("bits", bits))

    def set_read_ahead(self, digits: SupportsIndex) -> None:
        """Lets a source be asked for up to so many digits before they are needed."""
        self._handle.set_read_ahead(unsigned("digits", digits))

    def set_pipelining(self, on: bool) -> None:
        """Off, the standard method's large subsets are the paper's, and slower."""
        self._handle.set_pipelining(on)

    def recycle(self, digit: SupportsIndex, radix: SupportsIndex) -> None:
        """Adds a digit that is uniform below `radix`, and independent of all else."""
        self._handle.recycle(unsigned("the digit", digit), unsigned("the radix", radix))

    def reset(self) -> None:
        """Forgets the leftover bits and a half-done draw."""
        self._handle.reset()

    def stats(self) -> Stats:
        """Where every bit went."""
        return Stats(*self._handle.stats())
