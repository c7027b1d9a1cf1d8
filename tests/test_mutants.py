from mutants import ROOT, chosen_breaks


def test_each_break_still_matches_once():
    def matches(each):
        return each.path_in(ROOT).read_text(encoding="utf-8").count(each.old)

    assert [str(each) for each in chosen_breaks([]) if matches(each) != 1] == []
