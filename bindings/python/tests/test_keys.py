"""One table gives one draw, whatever the type of its keys and whatever library holds it."""

import collections
import dataclasses
import datetime
import io
from decimal import Decimal
from zoneinfo import ZoneInfo

import entropool
import numpy as np
import pandas
import polars
import pyarrow as pa
import pytest

pytestmark = pytest.mark.filterwarnings("ignore::entropool.DrawWarning")

# The stratum of each row. Stratum 2 is that of the missing key.
STRATA = [0, 1, 2, 0, 1, 2, 1, 0, 1]
IDS = list(range(len(STRATA)))
PLAIN = pandas.DataFrame({"id": IDS, "key": ["xyz"[stratum] for stratum in STRATA]})

BERLIN = ZoneInfo("Europe/Berlin")
REPEATED = [datetime.datetime(2026, 10, 25, 2, 30, tzinfo=BERLIN, fold=fold) for fold in (0, 1)]
INSTANTS = [int(each.timestamp()) * 10**6 for each in REPEATED]
NOON = datetime.datetime(2026, 1, 1, 12)
LONG = [[0] * 600 + [middle] + [0] * 600 for middle in (1, 2)]
ZONED = pa.timestamp("us", "Europe/Berlin")

# The type, two keys as Arrow takes them, and the first as a user would name it, if that differs.
KEYS = {
    "text": (pa.string(), ["a", "b"]),
    "text with a NUL": (pa.string(), ["a\0b", "a\0c"]),
    "bytes": (pa.binary(), [b"\xff", b"\xfe"]),
    "short floats": (pa.float32(), [1.0, 0.1]),
    "zeros": (pa.float32(), [0.0, -0.0]),
    "decimals": (pa.decimal128(12, 8), [Decimal("0.00000010"), Decimal("1.50000000")]),
    "dates": (pa.date32(), [NOON.date(), datetime.date(1969, 1, 1)]),
    "midnight": (pa.timestamp("ms"), [NOON.replace(hour=0), NOON]),
    "half a second": (pa.timestamp("ms"), [NOON.replace(microsecond=500_000), NOON]),
    "nanoseconds": (pa.timestamp("ns"), [-1, -2], np.datetime64(-1, "ns")),
    "the repeated hour": (ZONED, INSTANTS, REPEATED[0]),
    "west": (pa.timestamp("us", "America/St_Johns"), [0, 1], "1969-12-31 20:30:00-03:30"),
    "times of day": (pa.time64("us"), [datetime.time(1, 2, 3, 500_000), datetime.time(1)]),
    "durations": (pa.duration("us"), [datetime.timedelta(hours=-1), datetime.timedelta(days=2)]),
    "short durations": (pa.duration("ns"), [1, 2], pandas.Timedelta(1)),
    "lists": (pa.list_(pa.int64()), [[1, 2], []]),
    "long lists": (pa.list_(pa.int64()), LONG),
    "lists of close floats": (pa.list_(pa.float64()), [[0.1], [0.1 + 1e-15]]),
    "lists of short floats": (pa.list_(pa.float32()), [[0.1], [0.2]]),
    "lists of text": (pa.list_(pa.string()), [["a', 'b"], ["a", "b"]]),
    "lists of lists": (pa.list_(pa.list_(pa.int64())), [[LONG[0], []], [LONG[1], []]]),
    "lists of times": (pa.list_(pa.timestamp("ns")), [[1], [2]], [pandas.Timestamp(1)]),
    "arrays": (pa.list_(pa.float64(), 2), [[1.0, 2.0], [2.0, 1.0]]),
    "structs": (
        pa.struct({"b": pa.list_(pa.int64()), "a": pa.string()}),
        [{"a": "x", "b": each} for each in LONG],
    ),
}


def table_of(kind, keys):
    return pa.table({"id": IDS, "key": pa.array([*keys, None], kind).take(STRATA)})


def in_pieces(table):
    return pa.concat_tables([table[:4], table[4:4], table[4:]])


LIBRARIES = {
    "pandas": lambda table: table.to_pandas(),
    "pandas on arrow": lambda table: pandas.DataFrame(
        {name: pandas.arrays.ArrowExtensionArray(table[name]) for name in table.column_names}
    ),
    "polars": polars.from_arrow,
    "lazy": lambda table: polars.from_arrow(table).lazy(),
    "arrow": in_pieces,
    "batch": lambda table: table.to_batches()[0],
}


def listed(frame, name="id"):
    frame = frame.collect() if isinstance(frame, polars.LazyFrame) else frame
    return np.asarray(frame[name]).tolist()


def assert_strata(frame, plain=PLAIN):
    for seed in range(3):
        found, expected = (
            entropool.sample(each, each=1, by="key", chances=True, seed=seed)
            for each in [frame, plain]
        )
        assert type(found) is type(frame)
        assert listed(found) == listed(expected)
        assert listed(found, "chance") == listed(expected, "chance")


def left_after(frame, exclude):
    return listed(entropool.assign(frame, groups=1, exclude=exclude, exclude_by="key"))


WITHOUT_FIRST = [row for row in IDS if STRATA[row] != 0]


@pytest.mark.parametrize("library", LIBRARIES)
@pytest.mark.parametrize("case", KEYS)
def test_every_type_in_every_library(case, library):
    kind, keys, *named = KEYS[case]
    table = table_of(kind, keys)
    frame = LIBRARIES[library](table)
    assert_strata(frame)
    first = table[:1]
    for exclude in [named or keys[:1], first, first["key"], polars.from_arrow(first)["key"]]:
        assert left_after(frame, exclude) == WITHOUT_FIRST


@pytest.mark.parametrize("library", LIBRARIES)
@pytest.mark.parametrize("case", KEYS)
def test_a_row_of_missing_values_is_no_record(case, library):
    frame = LIBRARIES[library](table_of(*KEYS[case][:2]).select(["key"]))
    assert len(listed(entropool.assign(frame, groups=1), "group")) == 7


@pytest.mark.parametrize("library", LIBRARIES)
def test_quotas_of_truth_values(library):
    frame = LIBRARIES[library](table_of(pa.bool_(), [True, False]))
    picks = entropool.sample(frame, quotas={True: 3, False: 0, None: 0}, by="key", keep_case=True)
    assert listed(picks) == [0, 3, 7]


def arrow_columns():
    """Each encoding that this version of Arrow has."""
    texts = table_of(pa.string(), ["a", "b"])["key"].combine_chunks()
    pairs = pa.map_(pa.string(), pa.int64())
    yield texts.dictionary_encode()
    yield texts.dictionary_encode(null_encoding="encode")
    yield pa.compute.run_end_encode(texts)
    yield table_of(pairs, [[("a", 1)], [("a", 2)]])["key"]
    yield table_of(pa.list_(ZONED), [[each] for each in INSTANTS])["key"]
    yield table_of(pa.time64("ns"), [1, 2])["key"]
    yield table_of(pa.timestamp("s"), [2**40, 2**40 + 1])["key"]
    yield pa.array(np.array([1, 0.1, np.nan], np.float16)[STRATA])
    if int(pa.__version__.split(".")[0]) >= 18:
        view, rows = pa.string_view(), texts.to_pylist()
        yield pa.array(rows, view)
        yield pa.array(rows, pa.binary_view())
        yield pa.array(rows, view).dictionary_encode()
        yield pa.array([row and [row] for row in rows], pa.list_(view))
        yield pa.array([row and [row] for row in rows], pa.list_view(pa.string()))
        yield pa.array([row and {"a": row} for row in rows], pa.struct({"a": view}))
        yield pa.array([row and row.encode() * 16 for row in rows], pa.uuid())


@pytest.mark.parametrize("keys", arrow_columns(), ids=lambda keys: str(keys.type))
def test_the_encodings_of_arrow_in_pandas(keys):
    frame = LIBRARIES["pandas on arrow"](pa.table({"key": keys, "id": IDS}))
    assert_strata(frame)
    picks = entropool.sample(frame, 2, seed=1)
    assert list(picks.index) == listed(picks) and picks.dtypes.equals(frame.dtypes)


@pytest.mark.parametrize("library", ["arrow", "batch"])
@pytest.mark.parametrize("keys", arrow_columns(), ids=lambda keys: str(keys.type))
def test_the_encodings_of_arrow(keys, library):
    frame = LIBRARIES[library](pa.table({"key": keys, "id": IDS}))
    assert_strata(frame)
    # Also where the column is only carried along.
    assert entropool.sample(frame, 2, seed=1).schema == frame.schema
    assert entropool.Pool(1).sample(frame, 2).schema == frame.schema


def test_polars_times_in_a_list():
    table = table_of(pa.list_(ZONED), [[each] for each in INSTANTS])
    assert_strata(polars.from_arrow(table))


def test_a_sparse_column():
    keys = pandas.arrays.SparseArray(np.array([0.5, 1.5, np.nan])[STRATA])
    assert_strata(pandas.DataFrame({"key": keys, "id": IDS}))


def test_objects_in_polars():
    keys = polars.Series([Label(stratum) for stratum in STRATA], dtype=polars.Object)
    assert_strata(polars.DataFrame({"key": keys, "id": IDS}))


def objects(keys):
    cells = np.empty(len(STRATA), object)
    for row, stratum in enumerate(STRATA):
        cells[row] = keys(stratum)
    return pandas.DataFrame({"id": IDS, "key": pandas.Series(cells, dtype=object)})


@dataclasses.dataclass
class Label:
    mask: object


HOLDERS = {
    "array": np.array,
    "matrix": lambda items: np.array([items, items]),
    "rounded": lambda items: np.array([1 + sum(items) * 1e-12]),
    "list": lambda items: [np.array(items)],
    "tuple": lambda items: (1, (np.array(items),)),
    "dict": lambda items: {"a": [np.array(items)]},
    "deque": lambda items: collections.deque([pandas.Series(items)]),
    "series": pandas.Series,
    "index": pandas.Index,
    "frame": lambda items: pandas.DataFrame({"a": items}),
    "polars": polars.Series,
    "polars frame": lambda items: polars.DataFrame({"a": items}),
    "arrow": pa.array,
    "arrow table": lambda items: pa.table({"a": items}),
    "object": lambda items: Label(np.array(items)),
    "text with a NUL": lambda items: f"a\0{sum(items)}",
    "text with dots": lambda items: [f"and so on... {sum(items)}"],
}


@pytest.mark.parametrize("holder", HOLDERS)
def test_no_key_is_shortened(holder):
    assert_strata(objects(lambda stratum: HOLDERS[holder]([0] * 600 + [stratum] + [0] * 600)))


def test_the_order_in_a_set_or_a_mapping_does_not_count():
    for one, other in [({0, 8}, {8, 0}), ({"a": 1, "b": 2}, {"b": 2, "a": 1})]:
        assert str(one) != str(other)
        assert len(entropool.sample(pandas.DataFrame({"key": [one, other]}), each=1, by="key")) == 1


def test_objects_that_shorten_themselves_are_refused():
    frame = objects(lambda stratum: Label(pandas.Series([0] * 600 + [stratum] + [0] * 600)))
    with pytest.raises(ValueError, match="two different keys"):
        entropool.sample(frame, each=1, by="key")
    assert_strata(objects(lambda stratum: Label(pandas.Series([stratum] * 1000))))


@pytest.mark.parametrize(
    ("library", "case", "name"),
    [
        ("polars", "half a second", "2026-01-01 12:00:00.500"),
        ("polars", "west", "1969-12-31 20:30:00"),
        ("arrow", "half a second", "2026-01-01 12:00:00.500"),
        ("arrow", "short floats", 1),
        ("pandas", "lists", "[1 2]"),
    ],
)
def test_a_key_can_be_named_as_its_library_writes_it(library, case, name):
    assert left_after(LIBRARIES[library](table_of(*KEYS[case][:2])), [name]) == WITHOUT_FIRST


def test_a_name_that_fits_two_keys_is_refused():
    with pytest.raises(ValueError, match=r"could mean .*\+0[12]:00' or .*\+0[12]:00"):
        left_after(polars.from_arrow(table_of(ZONED, INSTANTS)), ["2026-10-25 02:30:00"])


def commit(frame, **rules):
    return entropool.commit(frame, title="Fair", seed_from="dice", seed_digits=4, **rules)


@pytest.mark.parametrize("library", ["polars", "lazy", "arrow"])
@pytest.mark.parametrize("case", ["the repeated hour", "durations", "long lists", "structs"])
def test_a_public_list_keeps_its_keys_apart(case, library):
    plan = commit(LIBRARIES[library](table_of(*KEYS[case][:2])), each=1, by="key")
    assert_strata(pandas.read_csv(io.BytesIO(plan.list)))


def test_a_public_draw_refuses_keys_that_pandas_would_shorten():
    frame = table_of(*KEYS["long lists"]).to_pandas()
    with pytest.raises(ValueError, match="different keys of the column 'key'"):
        commit(frame, each=1, by="key")
    assert commit(frame, n=1).list == frame.to_csv(index=False).encode()
    frame["key"] = frame["key"].map(np.ndarray.tolist, na_action="ignore")
    assert_strata(pandas.read_csv(io.BytesIO(commit(frame, each=1, by="key").list)))


@pytest.mark.parametrize(
    ("library", "case"),
    [
        ("arrow", "short floats"),
        ("arrow", "half a second"),
        ("arrow", "durations"),
        ("polars", "decimals"),
        ("pandas on arrow", "short floats"),
        ("pandas", "lists"),
    ],
)
def test_a_public_draw_excludes_keys_as_its_list_has_them(case, library):
    frame = LIBRARIES[library](table_of(*KEYS[case][:2]))
    plan = commit(frame, groups=1, exclude=frame[:1], exclude_by="key")
    groups = entropool.draw(plan, plan.list, seed="1234").groups
    assert np.flatnonzero(groups).tolist() == WITHOUT_FIRST


def test_durations_of_arrow_as_tiers():
    frame = pa.table({"id": [0, 1, 2], "wait": pa.array([30, 4, 200], pa.duration("s"))})
    assert listed(entropool.sample(frame, 1, priority="wait")) == [1]


@pytest.mark.parametrize("library", ["polars", "arrow"])
def test_bytes_that_hold_text_are_text(library):
    frame = LIBRARIES[library](table_of(pa.binary(), ["É".encode(), b"b"]))
    assert left_after(frame, ["é"]) == WITHOUT_FIRST
