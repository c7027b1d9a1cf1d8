"""Recognising the field that a column's header names, from the header's text alone."""

import re
from functools import lru_cache
from typing import NamedTuple

from lpgtariff.billing.fields import FIELDS
from lpgtariff.errors import LpgError, choices, quote
from lpgtariff.i18n import _
from lpgtariff.parsing.values import nearest
from lpgtariff.sheets.header import header_key
from lpgtariff.tariff_files.columns_file import IGNORE

ROW_NUMBERS = ("no", "#", "番号", "連番")
_HARMLESS = re.compile(
    "#|no|番号|連番|通番|項番|(電話|携帯電話|携帯|tel|fax|phone)(番号)?[0-9]?|メールアドレス|email"
    "|(名)?[(]?(フリガナ|ふりがな|カナ)[)]?|(備考|メモ|memo|notes?|remarks)[0-9]?"
)
_AMOUNT_WORDS = re.compile(
    "[金料額代費税量計引円高価数]$|[金料額代費税量価][(]|リース|灯油|指針|繰越|amount|total|fee|tax|price|net"
)

# Each standard word in a header, with a pattern for the variants that it replaces
_SYNONYMS = {
    "前回": "前月分|先月分|前回分|前月|先月",
    "今回": "今月分|当月分|今回分|今月|当月",
    "": "^今回(?!繰|$)|ガス(?=ご?使用)|[ごお](?=使用|請求|契約|支払|住所|名前)|の",
    "お客様": "お客さま|顧客",
    "番号": "no$|コード|id$|cd$",
    "名": "氏名|名前|名称",
    "日": "年月日|日付",
    "指針": "指針値|指針数|検針値|指示数|指示値",
    "使用量": "使用料量|消費量",
    "メーター": "メータ(?!ー)",
    "取外": "取り?外し?時?|撤去時?|(旧|交換前)メーター(取外|最終)?|交換前|^旧",
    "取付": "取り?付け?時?|設置時|(新|交換後)メーター(取付|初期|開始)?|交換後",
    "値引": "(値引き?|割引き?)(金額|額)?",
    "繰越": "(前回)?繰り?越し?",
}
OFF_UNIT_PRICE = "単価[値割]?引|[値割]引き?単価"
# Only for advice: the field to suggest for an unread header. The first match wins, even a None.
_HINTS: dict[str, str | None] = {
    "休止|空室|空き?家|供給停止|^nogas$": "no_gas",
    "(補助|支援|値引き?).*(対象外|除外|なし)|^対象外$|^nomonthdiscount$": "no_month_discount",
    "(支払い?|集金|入金|収納|決済)(方法|区分)|^payment$": "payment",
    "^(前回|前月|先月)分?の?ご?請求(額|金額)?$|^lastbilled$": "last_billed",
    "^(今回|今月|当月|前回|前月)?ご?(入金|領収|受領)(額|金額|済み?)?$|^paid$": "paid",
    OFF_UNIT_PRICE: None,
    "住所|建物|マンション|アパート|方書|番地": "address",
    "^(前回|前月|先月).*(?<!入金|請求|支払|振替)日(時|付)?$": "previous_date",
    "(検針|訪問|読取|測定|計量).*(?<!予定)(日|日時|日付|時刻)$|^(今回)?(日付|日時)$": "date",
    "^(請求|対象|利用|使用)?(年月|月度|月分|月)$": "month",
    "((?<![a-z])l|リットル|kg|(?<!使用)量|本|個|缶)[)]?$": None,
    "コード|番号|率|数|区分|種類|(?<=..)(?<!ガス|従量|適用|調整)単価|繰越値引": None,
    "繰越|未収|未払|未入金|残高|前月残": "brought_forward",
    "値引|割引|補助|支援": "discount",
    "単価": "own_unit_price",
    "基本料": "own_base_fee",
    "設備|^(?!.*(サーバ|浄水|宅配|ウォーター|タンク)).*(リース|レンタル)": "own_equipment_fee",
    "リース|商品|灯油|^(?!.*(ガス|従量|使用|計|請求|税)).+(料|代|費)金?($|[(])": "add",
}


class Meaning(NamedTuple):
    """The field that a header names, and whether it matched as a fallback or by a synonym."""

    field: str
    fallback: int  # 0 for one of the field's own headers, and else its place among the fallbacks
    by_likeness: bool


def _loose_key(header: str) -> str:
    key = header_key(header)
    for word, others in _SYNONYMS.items():
        key = re.sub(others, word, key)
    return key.replace("取外メーター", "取外").replace("取付メーター", "取付")


def _meanings() -> tuple[dict[str, Meaning], dict[str, Meaning]]:
    exact, loose = {}, {}
    for field in FIELDS.values():
        own = [field.name, *field.headers.split()] if field.headers else []
        fallbacks = field.fallbacks.split() + (
            [] if own or field.suggested_header else [field.name]
        )
        for fallback, header in [*((0, each) for each in own), *enumerate(fallbacks, start=1)]:
            exact[header_key(header)] = Meaning(field.name, fallback, by_likeness=False)
            loose[_loose_key(header)] = Meaning(field.name, fallback, by_likeness=True)
    return exact, loose


_EXACT, _LOOSE = _meanings()


@lru_cache(maxsize=4096)
def meaning_of(header: str) -> Meaning | None:
    if len(header) > 50:
        return None
    return _EXACT.get(header_key(header)) or _LOOSE.get(_loose_key(header))


def is_harmless(header: str) -> bool:
    """Whether the header is one that never bears on a bill, such as a telephone number."""
    return _HARMLESS.fullmatch(header_key(header).replace("氏名", "名")) is not None


def holds_amounts(header: str) -> bool:
    """Whether the header is of money or a quantity, which a row of totals may add up."""
    return _AMOUNT_WORDS.search(header_key(header)) is not None


def likely_field(header: str) -> str | None:
    """Guess the field of an unknown header, or None. The guess is only advice, and never billed."""
    key = header_key(header[:50])
    for words, field in _HINTS.items():
        if re.search(words, key):
            return field
    like = nearest(key, _EXACT, cutoff=0.85)
    return _EXACT[like].field if like else None


def parse_field(typed: str) -> str:
    """The name of the field that the user typed as a name, flag or header. IGNORE is valid too."""
    key = header_key(typed)
    for field in FIELDS.values():
        if key in map(header_key, (field.name, field.keyword, field.flag, field.usual_header)):
            return field.name
    if key == IGNORE or key in _EXACT:
        return IGNORE if key == IGNORE else _EXACT[key].field
    raise LpgError(
        _(
            "There is no field {text}. The fields: {fields}",
            text=quote(typed),
            fields=choices(
                [*(field.title for field in FIELDS.values()), IGNORE], most=len(FIELDS) + 1
            ),
        )
    )
