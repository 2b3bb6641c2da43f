"""Errors and warnings are data."""

import pickle

import entropool
import pandas
import pytest


def refusal(job, *arguments, **rules):
    with pytest.raises(entropool.DrawError) as caught:
        job(*arguments, **rules)
    return caught.value


@pytest.mark.filterwarnings("ignore::entropool.DrawWarning")
def test_a_remedy_can_be_applied():
    frame = pandas.DataFrame({"size": [None, 1, -2, 3, -4]})
    error = refusal(entropool.sample, frame, 1, proportional_to="size")
    assert isinstance(error, ValueError) and error.kind == "negative-number"
    assert error.place == entropool.Place("list", None, None, 2)
    assert [other.place.row for other in error.others] == [4]
    settings = [{each.keyword: each.value} for each in error.remedies if each.keyword]
    assert settings == [{"credits": "skip"}, {"credits": "absolute"}]
    for setting in settings:
        assert len(entropool.sample(frame, 1, proportional_to="size", **setting)) == 1


def test_the_remedies_of_a_file(tmp_path):
    (towns := tmp_path / "towns.csv").write_text("town,people\nAsh,120\nElm,85\n")
    error = refusal(entropool.commit, towns, seed_from="dice")
    assert (error.kind, error.place.file, error.place.line) == ("unclear-header", "towns.csv", 1)
    assert [(it.keyword, it.value) for it in error.remedies] == [
        ("header", True),
        ("header", False),
    ]
    assert "header=True" in str(error) and "header=False" in error.remedies[1].text


def test_a_remedy_has_its_choices():
    error = refusal(entropool.sample, pandas.DataFrame({"town": [1], "age": [2]}), 1, by="region")
    assert error.kind == "no-such-column"
    assert (error.remedies[0].keyword, error.remedies[0].choices) == ("by", ["town", "age"])


def test_an_error_pickles_whole():
    error = refusal(entropool.sample, pandas.DataFrame({"size": [-1, -2]}), 1, weight="size")
    copy = pickle.loads(pickle.dumps(error))
    assert (str(copy), copy.place, copy.remedies) == (str(error), error.place, error.remedies)
    assert copy.others[0].kind == "negative-number"


def test_a_warning_has_a_kind_and_points_at_its_caller():
    frame = pandas.DataFrame({"town": ["Ash", "ASH", "Elm"]})
    for call in [entropool.sample, entropool.assign, entropool.split]:
        with pytest.warns(entropool.DrawWarning) as caught:
            call(frame, by="town", **{"each" if call is entropool.sample else "groups": 1})
        assert (caught[0].message.kind, caught[0].filename) == ("merged-spellings", __file__)
        remedy = caught[0].message.remedies[0]
        assert (remedy.keyword, remedy.value) == ("keep_case", True)
