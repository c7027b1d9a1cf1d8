"""The fields of a bill. Each is a flag, a keyword of the Python API, and a column."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto
from typing import Any, Generic, TypeVar

from lpgtariff import limits
from lpgtariff.i18n import N_, _
from lpgtariff.parsing import values
from lpgtariff.parsing.dates import parse_date, parse_due_date, parse_month

T = TypeVar("T", covariant=True)


class Part(Enum):
    """The part of a bill that a field affects, such as its tariff, its period or its balance."""

    TARIFF = auto()
    PERIOD = auto()
    METER = auto()
    TERMS = auto()
    BALANCE = auto()
    SLIP = auto()
    VERDICT = auto()


class Next(Enum):
    """What `lpg next` does with a field's cell when it makes next month's file of readings."""

    STAYS = auto()
    STAYS_IF_NAMED = auto()  # the supplier's named items stay, and plain yen are cleared
    MOVES_ON = auto()  # it is worked out from this month's bill
    TO_FILL_IN = auto()  # it is left blank, for the meter round
    CLEARED = auto()  # it applied to this month only


FIELDS: dict[str, "Field[Any]"] = {}


@dataclass(eq=False)
class Field(Generic[T]):
    """One input of a bill: its parser, its help, and its names as a flag, a keyword and a column.

    A file may have only one of a field's `headers`. If it has none, the first of the `fallbacks`
    that it has is read. A `suggested_header` is read only if the user asks for it, since starting
    to recognize a header would change the bills of older files.
    """

    name: str
    part: Part
    next: Next
    parse: Callable[[str], T]
    metavar: str  # blank for a switch
    help: str
    headers: str = ""
    fallbacks: str = ""
    suggested_header: str = ""  # for a field that is read only where the user names its column
    keyword: str = ""  # by default, the name
    flag: str = ""  # by default, the keyword with hyphens

    def __post_init__(self) -> None:
        self.keyword = self.keyword or self.name
        self.flag = self.flag or "--" + self.keyword.replace("_", "-")
        FIELDS[self.name] = self

    @property
    def usual_header(self) -> str:
        return f"{self.suggested_header} {self.headers} {self.fallbacks} {self.name}".split()[0]

    @property
    def title(self) -> str:
        """The field's name, with its usual header beside it."""
        return _("{id} ({name})", id=self.name, name=self.usual_header)

    @property
    def is_number(self) -> bool:
        return self.metavar in ("M3", "YEN", "N", "DIGITS")

    @property
    def is_only_shown(self) -> bool:
        """Whether an ordinary bill only prints the field, so that a bad value does not stop it."""
        return self.part is Part.SLIP or self.name == "last_usage"

    @property
    def repeats(self) -> bool:
        """Whether the field is a list, which may be given in several flags or several columns."""
        return self.parse is values.split_items

    @property
    def separator(self) -> str:
        """The string that joins the cells when several columns are read as this one field."""
        return ";" if self.repeats or self.parse is values.parse_sum_of_yen else " "


def names_in(*parts: Part) -> list[str]:
    return [field.name for field in FIELDS.values() if field.part in parts]


# fmt: off
CUSTOMER = Field(
    "customer", Part.SLIP, Next.STAYS, str, "TEXT", N_("The customer's number, for the slip."),
    "お客様番号 お客さま番号 お客様コード お客様No 顧客コード 顧客番号 顧客ID 顧客No 需要家番号"
    " 需要家コード customer_id customer_no customer_number customer_code",
    fallbacks="得意先番号 契約者番号 契約番号 利用者番号 使用者番号 消費者番号 入居者番号 検針番号"
    " 管理番号 供給先番号 部屋番号 号室 部屋 室番号 住戸番号 account_no account room_no room",
)
NAME = Field(
    "name", Part.SLIP, Next.STAYS, str, "TEXT", N_("The customer's name, for the slip."),
    "氏名 名前 お名前 お客様名 お客さま名 顧客名 需要家名 customer_name",
    fallbacks="宛名 請求先名 得意先名 契約者名 契約者 利用者名 利用者 使用者名 使用者 消費者名"
    " 入居者名 入居者 世帯主名 世帯主 tenant",
)
POSTCODE = Field(
    "postcode", Part.SLIP, Next.STAYS, str, "TEXT", N_("The postcode, for the slip."),
    fallbacks="郵便番号 〒",
)
ADDRESS = Field(
    "address", Part.SLIP, Next.STAYS, str, "TEXT", N_("The address, for the slip."),
    fallbacks="住所",
)
DUE_DATE = Field(
    "due_date", Part.SLIP, Next.CLEARED, parse_due_date, "DATE", N_("The due date, for the slip."),
    fallbacks="支払期限 支払期日", flag="--due",
)
MESSAGE = Field(
    "message", Part.SLIP, Next.CLEARED, str, "TEXT", N_("A message, for the slip."),
)
PAYMENT = Field(
    "payment", Part.SLIP, Next.STAYS, str, "NAME",
    N_("How the customer pays: one of issuer.payments, for the slip."),
    suggested_header="支払方法",
)

SUPPLIER = Field(
    "supplier", Part.TARIFF, Next.STAYS, str, "NAME", N_("The supplier: its id or name."),
    "事業者 事業者名 供給者",
)
ESTATE = Field(
    "estate", Part.TARIFF, Next.STAYS, str, "NAME",
    N_("The estate: its id, its name, or a unique part of the name."),
    "団地 団地名 estate_name",
)
PLAN = Field(
    "plan", Part.TARIFF, Next.STAYS, str, "NAME", N_("The plan: its id or label."),
    "プラン プラン名 料金プラン 契約種別",
)

MONTH = Field(
    "month", Part.PERIOD, Next.MOVES_ON, parse_month, "MONTH",
    N_("The reading month, like 2021-03 or R3.3."),
    "検針月 検針年月 年月 reading_month",
)
DATE = Field(
    "date", Part.PERIOD, Next.TO_FILL_IN, parse_date, "DATE",
    N_("The reading date. It sets the month."),
    "検針日 今回検針日 検針年月日 reading_date current_date",
)
PREVIOUS_DATE = Field(
    "previous_date", Part.PERIOD, Next.MOVES_ON, parse_date, "DATE",
    N_("The previous reading date, or with --opening the opening day."),
    "前回検針日 previous_reading_date",
)
DAYS = Field(
    "days", Part.PERIOD, Next.TO_FILL_IN, values.integer_in(1, limits.PERIOD_DAYS, "日"), "N",
    N_("The days in the period."),
    "日数 使用日数 ご使用日数",
)
LAST_BILLED_MONTH = Field(
    "last_billed_month", Part.PERIOD, Next.MOVES_ON, parse_month, "MONTH",
    N_("The reading month of the customer's last bill."),
    fallbacks="前回請求の検針月", suggested_header="前回請求の検針月",
)
OPENING = Field(
    "opening", Part.PERIOD, Next.CLEARED, values.parse_flag, "",
    N_("The supply opened in this period."),
    "開栓",
)
CLOSING = Field(
    "closing", Part.PERIOD, Next.CLEARED, values.parse_flag, "",
    N_("The supply closed in this period."),
    "閉栓",
)
OPENING_DATE = Field(
    "opening_date", Part.PERIOD, Next.STAYS, parse_date, "DATE",
    N_("The opening day. Outside the period, it changes nothing."),
    fallbacks="開栓日",
)
CLOSING_DATE = Field(
    "closing_date", Part.PERIOD, Next.STAYS, parse_date, "DATE",
    N_("The closing day. Outside the period, it changes nothing."),
    fallbacks="閉栓日",
)
NO_GAS = Field(
    "no_gas", Part.PERIOD, Next.STAYS, values.parse_flag, "",
    N_("No gas is supplied: bill only the extras and the balance."),
    suggested_header="休止",
)

PREVIOUS = Field(
    "previous", Part.METER, Next.MOVES_ON, values.parse_tenths, "M3",
    N_("The previous meter reading."),
    "前回指針 前月指針 先月指針 前回指針値 前回検針値 previous_reading",
)
CURRENT = Field(
    "current", Part.METER, Next.TO_FILL_IN, values.parse_tenths, "M3",
    N_("The current meter reading."),
    "今回指針 当月指針 今月指針 今回指針値 今回検針値 current_reading",
)
USAGE = Field(
    "usage", Part.METER, Next.TO_FILL_IN, values.parse_usage, "M3", N_("The usage."),
    "使用量 ご使用量 ガス使用量 今回使用量 当月使用量",
)
OLD_FINAL = Field(
    "old_final", Part.METER, Next.CLEARED, values.parse_tenths, "M3",
    N_("Exchange: the old meter's last reading."),
    "取外指針 取外し指針 旧メーター指針",
)
NEW_INITIAL = Field(
    "new_initial", Part.METER, Next.CLEARED, values.parse_tenths, "M3",
    N_("Exchange: the new meter's first reading."),
    "取付指針 取付け指針 新メーター指針",
)
OLD_USAGE = Field(
    "old_usage", Part.METER, Next.CLEARED, values.parse_tenths, "M3",
    N_("Exchange: the old meter's usage, to add to the new meter's."),
    fallbacks="旧メーター使用量",
)
ROLLOVER = Field(
    "rollover", Part.METER, Next.CLEARED, values.integer_in(2, limits.METER_DIGITS, "桁"), "DIGITS",
    N_("The meter passed zero, and has this many digits before the point."),
    "一巡桁数",
)
LAST_USAGE = Field(
    "last_usage", Part.METER, Next.MOVES_ON, values.parse_tenths, "M3",
    N_("Last month's usage, for the slip and for an estimate."),
    fallbacks="前回使用量 前月使用量",
)
ESTIMATED = Field(
    "estimated", Part.METER, Next.CLEARED, values.parse_flag, "",
    N_("The meter was not read: bill the usage, or else last month's."),
    fallbacks="推定 推定検針",
)

OWN_UNIT_PRICE = Field(
    "own_unit_price", Part.TERMS, Next.STAYS, values.parse_unit_price, "YEN",
    N_("The customer's own price for all the usage, with no adjustment."),
    "個別単価 特別単価 契約単価", keyword="unit_price",
)
OWN_BASE_FEE = Field(
    "own_base_fee", Part.TERMS, Next.STAYS, values.parse_yen, "YEN",
    N_("The customer's own base fee."),
    "個別基本料金 特別基本料金 契約基本料金", keyword="base_fee",
)
OWN_EQUIPMENT_FEE = Field(
    "own_equipment_fee", Part.TERMS, Next.STAYS, values.parse_sum_of_yen, "YEN",
    N_("The customer's own equipment fee."),
    "個別設備料金 特別設備料金 契約設備料金", keyword="equipment_fee",
)
DISCOUNT = Field(
    "discount", Part.TERMS, Next.STAYS_IF_NAMED, values.split_items, "DISCOUNT",
    N_("A discount: its id or label, YEN, or LABEL=YEN. Repeatable."),
    "値引 値引き 値引額 値引き額 割引 割引額",
)
CARRIED_DISCOUNT = Field(
    "carried_discount", Part.TERMS, Next.MOVES_ON, values.parse_yen, "YEN",
    N_("The discount that last month left unused."),
    fallbacks="繰越値引",
)
NO_MONTH_DISCOUNT = Field(
    "no_month_discount", Part.TERMS, Next.STAYS, values.parse_flag, "",
    N_("Do not give the month's discount."),
    suggested_header="補助対象外",
)
ADD = Field(
    "add", Part.TERMS, Next.STAYS_IF_NAMED, values.split_items, "EXTRA",
    N_("An extra: its id, LABEL=YEN with tax, or LABEL(8%)=YEN. Repeatable."),
    "その他料金 追加料金 extras",
)

BROUGHT_FORWARD = Field(
    "brought_forward", Part.BALANCE, Next.CLEARED, values.parse_signed_whole_yen, "YEN",
    N_("An unpaid balance, or a credit if negative. It bears no tax."),
    fallbacks="brought_forward", suggested_header="前月未収金",
)
LAST_BILLED = Field(
    "last_billed", Part.BALANCE, Next.MOVES_ON, values.parse_signed_whole_yen, "YEN",
    N_("The last bill's amount due. What was not paid of it is brought forward."),
    suggested_header="前回請求額",
)
PAID = Field(
    "paid", Part.BALANCE, Next.CLEARED, values.parse_signed_whole_yen, "YEN",
    N_("What was paid: yen, yes for all, or LABEL=YEN for a write-off or a refund."),
    suggested_header="入金額",
)

BILLED = Field(
    "billed", Part.VERDICT, Next.TO_FILL_IN, values.parse_signed_whole_yen, "YEN",
    N_("Check an amount that was billed."),
    "請求額 ご請求額 請求金額 ご請求金額 請求額(税込) billed_amount amount_billed",
)
# fmt: on
