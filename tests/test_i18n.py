import re
import string

from catalogue import japanese, source_messages
from conftest import data, lpg, refusal


def test_every_message_has_a_japanese_translation_with_the_same_placeholders():
    def fields(message):
        return {field for _, field, _, _ in string.Formatter().parse(message) if field}

    catalogue = japanese()
    assert set(catalogue) == set(source_messages())
    for english, translation in catalogue.items():
        assert translation
        assert fields(english) == fields(translation), english
        assert (english + translation).encode("cp932")


def test_the_lang_flag_overrides_lpg_lang_which_overrides_the_locale(monkeypatch):
    command = "bill --estate 湖陽 --usage x"
    monkeypatch.setenv("LANG", "ja_JP.UTF-8")
    assert "エラー" in refusal(command)
    monkeypatch.setenv("LPG_LANG", "en")
    assert "Error" in refusal(command)
    assert "エラー" in refusal(f"{command} --lang=ja")
    assert data("rates --lang ja") == data("rates")


def test_no_english_or_jargon_leaks_into_japanese(monkeypatch):
    monkeypatch.setenv("LPG_LANG", "ja")
    assert not re.search("キー|指標|既知|公表された", "".join(japanese().values()))
    assert "2021年2月～2021年3月" in refusal("bill --estate 湖陽 --usage 1 --month 2021-04")
    assert not re.search(r"general(?!-lp)|\.\.", lpg("list").out)
    assert "LPガス（三建南桜井団地・一般）" in lpg("bill --estate 三建 --usage 1 --format html").out


def test_the_lang_flag_may_come_before_the_command():
    assert "Notice of" in lpg("--lang en notice --estate 湖陽").out
    assert "お知らせ" in lpg("notice --estate 湖陽").out
