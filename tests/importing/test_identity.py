"""IDs stay with their projects from one import to the next."""

from portfolio.domain.imports.changes import Changes, compare_lists
from tests.importing.reading import HEADER, TIDY, read, told


def ids(result):
    return [each.id for each in result.content.projects]


def test_a_first_import_numbers_the_projects():
    result = read(TIDY)
    assert (ids(result), result.changes) == (["P0001", "P0002", "P0003"], None)


def test_ids_follow_rows_that_move_or_change():
    again = f"{HEADER} / Parks|Pond|5|1 / Roads|Bridge|450|40 / IT|Servers|100|10"
    result = read(again, previous=read(TIDY).content)
    assert ids(result) == ["P0004", "P0003", "P0001"]
    assert result.changes == Changes(added=("P0004",), removed=("P0002",), changed=("P0003",))


def test_the_id_of_a_removed_project_is_never_given_again():
    shorter = read(TIDY.rpartition(" / ")[0], previous=read(TIDY).content).content
    assert ids(read(TIDY.replace("Bridge", "Tunnel"), previous=shorter))[-1] == "P0004"


def test_repeated_names_are_separate_projects_that_keep_their_ids():
    first = read("Project|Cost / Paving|1 / Paving|2 / Paving|2").content
    result = read("Project|Cost / Paving|2 / Paving|2 / Paving|1", previous=first)
    assert (ids(result), result.changes) == (["P0002", "P0003", "P0001"], Changes())


def test_repeated_ids_are_made_unique_and_stay_so():
    first = read("ID|Project|Cost / 7|Roof|1 / 7|Pool|2 / |Pond|4 / 007|Desks|9")
    assert ids(first) == ["7", "7#2", "P0001", "007"]
    assert 'Repeated IDs were made unique with "#2"' in told(first)
    swapped = read("ID|Project|Cost / 7|Pool|2 / 7|Roof|1", previous=first.content)
    assert ids(swapped) == ["7#2", "7"]


def test_a_generated_id_avoids_those_of_the_file():
    assert ids(read("ID|Project|Cost / |Roof|1 / P0001|Pool|2")) == ["P0002", "P0001"]


def test_a_change_in_another_column_is_a_change():
    before, after = (read(f"ID|Cost|Staff / A|1|{staff}").content for staff in (2, 3))
    assert compare_lists(before, after) == Changes(changed=("A",))


def test_row_numbers_that_pass_to_other_projects_are_warned_about():
    first = read("No.|Project|Cost / 1|Roof|1 / 2|Pool|2").content
    result = read("No.|Project|Cost / 1|Roof|1 / 2|Pond|9 / 3|Pool|2", previous=first)
    assert '"2" was "Pool", and is "Pond"' in told(result)
    assert read("No.|Project|Cost / 1|Roof|1 / 2|New pool|2", previous=first).warnings == ()


def test_ids_that_mostly_have_new_names_are_warned_about():
    first = read("ID|Project|Cost / 1|Roof|1 / 2|Pool|2 / 3|Pond|4").content
    result = read("ID|Project|Cost / 1|Mill|1 / 2|Dam|2 / 3|Weir|4", previous=first)
    assert "3 IDs passed to another project" in told(result)
