"""A start that was put off in the list is a change to a review, as it is to a limit on changes."""

import portfolio as p

HEADER = ["ID", "Name", "Benefit", "2027", "2028", "2029"]
OTHERS = [["B", "Road", 8, 50, 50, 0], ["C", "Park", 1, 500, 0, 0]]


def test_a_slip_in_the_list_is_one_change(write_list):
    p.plan(write_list([HEADER, ["A", "Roof", 9, 100, 0, 0], *OTHERS]), budget=200)
    slipped = write_list([HEADER, ["A", "Roof", 9, 0, 100, 0], *OTHERS])
    run = p.plan(slipped, budget=200, name="later", rules=[p.Near("small@1")])
    found = p.review("later", "small@1", changes=1)
    assert found.distance == found.steps[0].moves.changes == run.result.stability.changes == 1
    assert ["now starts 1 year later" in each.text for each in found.broken] == [True]
    assert found.steps[0].moves.moved[0].before.extra["2027"] == 100
    assert p.run("later", rules=[p.Draft("small@1")]).result.draft.broken == 1
