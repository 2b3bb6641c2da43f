"""The keywords are the options of the library's table, and take what 1.2 took."""

import inspect
import runpy
from pathlib import Path

import entropool
import pandas
import pytest
from entropool import _native

SCRIPT = runpy.run_path(Path(__file__).parents[3] / "scripts/python_keywords.py")
TABLE = _native.option_table()
FRAME = pandas.DataFrame({"name": list("abcd"), "size": [1.5, 2.0, 1.125, 3.0]})
pytestmark = pytest.mark.filterwarnings("ignore::entropool.DrawWarning")


@pytest.mark.parametrize("name", SCRIPT["FILES"])
def test_the_signatures_are_current(name):
    source = (SCRIPT["PACKAGE"] / name).read_text()
    assert SCRIPT["with_keywords"](source, TABLE) == source, "Run `make header`."
    new = ("lucky-charm", "lucky_charm", "Flag", [], ["sample", "commit"])
    assert "    lucky_charm: bool = False,\n" in SCRIPT["with_keywords"](source, [*TABLE, new])


@pytest.mark.parametrize(
    "job", ["sample", "assign", "split", "blocks", "commit", "inspect", "draw", "verify"]
)
def test_every_option_is_a_keyword(job):
    wanted = {row[1] for row in TABLE if job.replace("split", "assign") in row[4]}
    assert wanted and wanted <= set(inspect.signature(getattr(entropool, job)).parameters)


def test_a_star_import_hides_no_module_of_python():
    names = {"inspect": inspect}
    exec("from entropool import *", names)
    assert names["inspect"] is inspect and "verify" in names


def test_keywords_with_no_effect_are_still_taken():
    plain = entropool.sample(FRAME, 2, seed=1)
    for idle in [{"exclude_by": "name"}, {"ignore_unmatched": True}, {"exclude": [], "by": []}]:
        assert entropool.sample(FRAME, 2, seed=1, **idle).equals(plain)
    plan = entropool.commit(FRAME, seed_from="dice")
    idle = {"drand_chain": "quicknet", "allow_past": True, "prizes": [], "seed_digits": 0}
    assert entropool.commit(FRAME, seed_from="dice", **idle) == plan
    assert entropool.verify(entropool.draw(plan, plan.list, seed="1"), plan.list, code="").winners


@pytest.mark.parametrize(
    ("rules", "error"),
    [
        ({"n": 1, "groups": 2}, TypeError),
        ({"n": "1"}, TypeError),
        ({"at_most": 1}, TypeError),
        ({"colour": "red"}, TypeError),
        ({"shares": []}, ValueError),
        ({"title": 3}, ValueError),
        ({"skip": "1"}, ValueError),
        ({"n": 1, "fraction": 0.5}, ValueError),
        ({"credits": "keep", "weight": "size"}, ValueError),
    ],
)
def test_the_types_of_errors(rules, error):
    with pytest.raises(error):
        entropool.commit(FRAME, seed_from="dice", **rules)


def test_a_decimal_comma_is_not_for_floats():
    with pytest.raises(ValueError, match="floats"):
        entropool.sample(FRAME, 1, weight="size", decimal="comma")
