"""The fields of a bill. Each is a flag, a keyword of the Python API, and a column."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto
from typing import Any, Generic, TypeVar

from lpgtariff import limits
from lpgtariff.i18n import N_
from lpgtariff.parsing import values
from lpgtariff.parsing.dates import parse_date, parse_month

T = TypeVar("T", covariant=True)


class Part(Enum):
    """What a field decides."""

    TARIFF = auto()
    PERIOD = auto()
    METER = auto()
    TERMS = auto()
    SLIP = auto()
    VERDICT = auto()


FIELDS: dict[str, "Field[Any]"] = {}


@dataclass(frozen=True, eq=False)
class Field(Generic[T]):
    name: str
    part: Part
    parse: Callable[[str], T]
    metavar: str  # blank for a switch
    help: str
    headers: str  # the usual one first. Its own name is a header too.

    def __post_init__(self) -> None:
        FIELDS[self.name] = self

    @property
    def flag(self) -> str:
        return "--" + self.name.replace("_", "-")

    @property
    def title(self) -> str:
        return f"{self.name} ({self.headers.split()[0]})"


def names_in(*parts: Part) -> list[str]:
    return [field.name for field in FIELDS.values() if field.part in parts]


CUSTOMER = Field(
    "customer",
    Part.SLIP,
    str,
    "TEXT",
    N_("The customer's number, for the slip."),
    "お客様番号 お客さま番号 お客様コード お客様No 顧客コード 顧客番号 顧客ID "
    "顧客No 需要家番号 需要家コード customer_id customer_no customer_number "
    "customer_code",
)
NAME = Field(
    "name",
    Part.SLIP,
    str,
    "TEXT",
    N_("The customer's name, for the slip."),
    "氏名 名前 お名前 お客様名 お客さま名 顧客名 需要家名 customer_name",
)
SUPPLIER = Field(
    "supplier",
    Part.TARIFF,
    str,
    "NAME",
    N_("The supplier: its id or name."),
    "事業者 事業者名 供給者",
)
ESTATE = Field(
    "estate",
    Part.TARIFF,
    str,
    "NAME",
    N_("The estate: its id, its name, or a unique part of the name."),
    "団地 団地名 estate_name",
)
PLAN = Field(
    "plan",
    Part.TARIFF,
    str,
    "NAME",
    N_("The plan: its id or label."),
    "プラン プラン名 料金プラン 契約種別",
)
MONTH = Field(
    "month",
    Part.PERIOD,
    parse_month,
    "MONTH",
    N_("The reading month, like 2021-03 or R3.3."),
    "検針月 検針年月 年月 reading_month",
)
DATE = Field(
    "date",
    Part.PERIOD,
    parse_date,
    "DATE",
    N_("The reading date. It sets the month."),
    "検針日 今回検針日 検針年月日 reading_date current_date",
)
PREVIOUS_DATE = Field(
    "previous_date",
    Part.PERIOD,
    parse_date,
    "DATE",
    N_("The previous reading date, or the opening day."),
    "前回検針日 previous_reading_date",
)
DAYS = Field(
    "days",
    Part.PERIOD,
    values.integer_in(1, limits.PERIOD_DAYS, "日"),
    "N",
    N_("The days in the period."),
    "日数 使用日数 ご使用日数",
)
OPENING = Field(
    "opening", Part.PERIOD, values.parse_flag, "", N_("The supply opened in this period."), "開栓"
)
CLOSING = Field(
    "closing", Part.PERIOD, values.parse_flag, "", N_("The supply closed in this period."), "閉栓"
)
PREVIOUS = Field(
    "previous",
    Part.METER,
    values.parse_tenths,
    "M3",
    N_("The previous meter reading."),
    "前回指針 前月指針 先月指針 前回指針値 前回検針値 previous_reading",
)
CURRENT = Field(
    "current",
    Part.METER,
    values.parse_tenths,
    "M3",
    N_("The current meter reading."),
    "今回指針 当月指針 今月指針 今回指針値 今回検針値 current_reading",
)
OLD_FINAL = Field(
    "old_final",
    Part.METER,
    values.parse_tenths,
    "M3",
    N_("Exchange: the old meter's last reading."),
    "取外指針 取外し指針 旧メーター指針",
)
NEW_INITIAL = Field(
    "new_initial",
    Part.METER,
    values.parse_tenths,
    "M3",
    N_("Exchange: the new meter's first reading."),
    "取付指針 取付け指針 新メーター指針",
)
ROLLOVER = Field(
    "rollover",
    Part.METER,
    values.integer_in(2, limits.METER_DIGITS, "桁"),
    "DIGITS",
    N_("The meter passed zero, and has this many digits before the point."),
    "一巡桁数",
)
USAGE = Field(
    "usage",
    Part.METER,
    values.parse_usage,
    "M3",
    N_("The usage."),
    "使用量 ご使用量 ガス使用量 今回使用量 当月使用量",
)
DISCOUNT = Field(
    "discount",
    Part.TERMS,
    values.parse_yen,
    "YEN",
    N_("A discount, in the tariff's tax basis."),
    "値引 値引き 値引額 値引き額 割引 割引額",
)
ADD = Field(
    "add",
    Part.TERMS,
    values.split_items,
    "EXTRA",
    N_("An extra: its id, or LABEL=YEN with tax. Repeatable."),
    "その他料金 追加料金 extras",
)
BILLED = Field(
    "billed",
    Part.VERDICT,
    values.parse_whole_yen,
    "YEN",
    N_("Check an amount that was billed."),
    "請求額 ご請求額 請求金額 ご請求金額 請求額(税込) billed_amount amount_billed",
)
