import string

from catalogue import japanese, source_messages
from conftest import data, refusal


def test_the_catalogue_is_whole():
    def fields(message):
        return {field for _, field, _, _ in string.Formatter().parse(message) if field}

    catalogue = japanese()
    assert set(catalogue) == set(source_messages())
    for english, translation in catalogue.items():
        assert translation
        assert fields(english) == fields(translation), english
        assert (english + translation).encode("cp932")


def test_choice_of_language(monkeypatch):
    command = "bill --estate 湖陽 --usage x"
    monkeypatch.setenv("LANG", "ja_JP.UTF-8")
    assert "エラー" in refusal(command)
    monkeypatch.setenv("LPG_LANG", "en")
    assert "Error" in refusal(command)
    assert "エラー" in refusal(f"{command} --lang=ja")
    assert data("rates --lang ja") == data("rates")
