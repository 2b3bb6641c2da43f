"""Inspecting a plan, and searching a plan or a result."""

import dataclasses
import json
import pickle

import entropool
import pytest

LIST = 'name,town\n"Zoë, no. 117",Ash\nBo,Elm\nBo,Fir\nCy,Ash\n'.encode()
pytestmark = pytest.mark.filterwarnings("ignore::entropool.DrawWarning")


def planned(**rules):
    return entropool.commit(LIST, header=True, csv=True, seed_from="dice", **rules)


def drawn(**rules):
    return entropool.draw(planned(**rules), LIST, seed="17")


def test_a_plan_is_checked_before_its_round():
    plan = planned(n=2, where="town!=Oak")
    with pytest.warns(entropool.DrawWarning) as caught:
        seen = entropool.inspect(plan.text, LIST, plan_digest=plan.digest, find="cy")
    assert (seen.digest, seen.text, seen.rules) == (plan.digest, plan.text, plan.rules)
    assert seen.warnings == entropool.verify(entropool.draw(plan, LIST, seed="1"), LIST).warnings
    assert [each.message.kind for each in caught] == ["unmatched-condition"]
    assert [each.kind for each in seen.problems] == ["unmatched-condition"]
    assert "Cy,Ash" in seen.found[1] and seen.find("cy").matches[0].fate == "takes-part"
    assert entropool.inspect(plan, LIST, find="Di").found is None


@pytest.mark.parametrize(
    ("listed", "digest", "kind"),
    [(LIST + b"Di,Elm\n", None, "wrong-list"), (LIST, "0" * 64, "wrong-digest")],
)
def test_what_differs_is_refused(listed, digest, kind):
    with pytest.raises(entropool.DrawError) as caught:
        entropool.inspect(planned(n=2), listed, plan_digest=digest)
    assert caught.value.kind == kind


def test_a_result_is_searched_without_another_check(monkeypatch):
    result = entropool.verify(drawn(n=1, reserves=1).text, LIST)
    monkeypatch.delattr(entropool._native, "Checked")
    for entry in result.entries:
        (match,) = (it for it in result.find(entry.cells[0]).matches if it.record == entry.record)
        assert (match.fate, match.entries, match.cells) == ("picked", [entry], entry.cells)
    assert [entry.status for entry in result.entries] == ["winner", "reserve"]
    assert (result.find("bo").count, result.find("bo").is_one_person) == (2, False)
    missed = result.find("zoe no. 117")
    assert not missed and [match.cells[0] for match in missed.near] == ["Zoë, no. 117"]


def test_a_ticket_leads_to_the_one_that_its_holder_won_with():
    found = drawn(n=3, once_per="name").find("Bo")
    assert found.is_one_person
    won, other = sorted(found.matches, key=lambda match: match.fate != "picked")
    assert (other.fate, other.entries[0].cells) == ("holder-picked", won.cells)


def test_entries_have_groups_and_chances():
    result = drawn(groups=2, names=["red", "blue"], exclude=["Cy"])
    assert result.groups[3] == 0 and not result.winners
    assert [(entry.record, entry.status, entry.group) for entry in result.entries] == [
        (record, "member", ["red", "blue"][group - 1])
        for record, group in enumerate(result.groups[:3], 1)
    ]
    assert [entry.chance for entry in drawn(n=1, chances=True).winners] == [0.25]


def test_an_earlier_result_is_excluded():
    first = drawn(n=3)
    (winner,) = drawn(n=1, exclude=first).winners
    assert winner.record not in [entry.record for entry in first.winners]


def test_a_copy_can_be_searched_too():
    for checked in [planned(n=1), drawn(n=1)]:
        copy = pickle.loads(pickle.dumps(checked))
        assert copy == checked and copy.find("cy") == checked.find("cy")
    assert json.loads(json.dumps(dataclasses.asdict(checked)))["winners"][0]["rank"] == 1


def test_the_fields_alone_as_1_2_stored_them():
    plan, result = dataclasses.replace(planned(n=1)), dataclasses.replace(drawn(n=1))
    assert plan.find("Cy").count == 1
    with pytest.raises(entropool.DrawError, match="verify"):
        result.find("Ash")
