"""Any figure that a page labels with a month must be what is billed in that month.

Each seed generates a year of one estate's tariff, with revisions, a seasonal plan, subsidies and
perhaps a quarterly adjustment. `reference.py` independently works out each month's bills.
"""

import re
from fractions import Fraction
from random import Random
from types import SimpleNamespace

import pytest
import reference
import yaml
from conftest import SCALE, lpg, tariff

from lpgtariff.page import Plot, Table, Text

MONTH = re.compile(r"2026-(\d\d)")
YEN = r"([-+]?[\d,.]+) 円"
ROUNDINGS = {
    **{"average": "half-up 10", "change": "toward-zero 100", "adjustment": "floor 0.01"},
    **{"unit_price": "none", "block": "none", "net": "floor 1", "total": "floor 1"},
}
SUBSIDIES = {
    "amount: 1100": lambda usage: 1100,
    "amount: 550": lambda usage: 550,
    "per_m3: 30": lambda usage: 30 * usage,
    "amount: 1000 * 1.1": lambda usage: 1100,
    'amount: "40 * min(usage, 12)"': lambda usage: 40 * min(usage, 12),
}


class Year:
    """A random tariff for 2026, with each month's prices and bills calculated independently."""

    def __init__(self, chance):
        self.tax_included, self.quarterly = chance.random() < 0.5, chance.random() < 0.3
        self.season = chance.choice([[11, 12, 1, 2, 3, 4], [7, 8], [12, 1, 2]])
        self.index = {month: chance.randrange(50_000, 110_000, 10) for month in range(1, 13)}
        self.subsidy = {month: chance.choice([None, None, *SUBSIDIES]) for month in range(1, 13)}
        self.tables = {
            plan: {start: self.draw_table(chance) for start in (1, *chance.sample(range(2, 13), 3))}
            for plan in ("general", "heating")
        }

    @staticmethod
    def draw_table(chance):
        return SimpleNamespace(
            limits=[Fraction(chance.choice([8, 8, 12]))],
            prices=[chance.choice([500, 520]), chance.choice([400, 380])],
            base_fees=[chance.choice([1000, 1100]), chance.choice([1800, 2000])],
            base_price=chance.choice([60_000, 60_000, 80_000]),
        )

    def put_on_file(self):
        schedule = "quarterly" if self.quarterly else "monthly"
        supplier = {"format": 1, "name": "Gas", "pricing": "volume"}
        supplier["tax"] = "included" if self.tax_included else "excluded"
        supplier["adjustment"] = {"base_price": 60_000, "rate": "1 / 500", "schedule": schedule}
        tables = [
            self.table_on_file(plan, start, table)
            for plan, own in self.tables.items()
            for start, table in own.items()
        ]
        months = {}
        for month in range(1, 13):
            lines = [f"index: {{cif: {self.index[month]}}}"] * (self.price_month(month) == month)
            lines += [f"discount: {{label: 支援, {self.subsidy[month]}}}"] * bool(
                self.subsidy[month]
            )
            months[f"2026-{month:02}"] = "\n".join(lines)
        tariff(yaml.dump(supplier), yaml.dump({"name": "Home", "tables": tables}), months)

    def table_on_file(self, plan, start, table):
        pairs = zip(table.base_fees, table.prices, strict=True)
        tiers = [{"base_fee": fee, "unit_price": price} for fee, price in pairs]
        tiers[0]["up_to"] = int(table.limits[0])
        keys = {"plan": plan, "from": f"2026-{start:02}", "tiers": tiers}
        keys["adjustment"] = {"base_price": table.base_price}
        return keys | ({"season": self.season} if plan == "heating" else {})

    def price_month(self, month):
        return month - (month - 1) % 3 if self.quarterly else month

    def terms(self, plan, month):
        """The prices and rules that apply to the plan in the month, in `reference.py`'s form."""
        own = self.tables[plan if month in self.season else "general"]
        return SimpleNamespace(
            **vars(own[max(start for start in own if start <= month)]),
            **{"graduated": False, "add_tax": False, "tax_rate": None, "proration": "standard"},
            **{"equipment_fee": 0, "freight": 0, "dead_band": 0, "cap_percent": 0, "cap": 10**6},
            tax_included=self.tax_included,
            cif=self.index[self.price_month(month)],
            divisor=500,
            price_per=1,
            rounding=ROUNDINGS,
        )

    def unit_prices(self, plan, month):
        terms = self.terms(plan, month)
        return [price + reference.adjustment(terms) for price in terms.prices]

    def bill(self, plan, month, usage=10):
        discount = SUBSIDIES[self.subsidy[month]](usage) if self.subsidy[month] else 0
        return reference.total(self.terms(plan, month), Fraction(usage), discount=discount)


@pytest.fixture(params=range(5 * SCALE))
def year(request, empty_folder):
    drawn = Year(Random(request.param))
    drawn.put_on_file()
    return drawn


@pytest.fixture
def sections_of(monkeypatch):
    """A function that runs an lpg command, and returns its page as (heading, blocks) pairs."""
    pages = []
    monkeypatch.setattr(
        "lpgtariff.writers.terminal.render_text", lambda *given: pages.extend(given[0]) or ""
    )

    def run(command):
        assert lpg(f"{command} --lang en").status == 0
        page = pages.pop()
        return [(heading or page.title, blocks) for heading, blocks in page.in_one_column()]

    return run


def number(text):
    return Fraction(text.replace(",", ""))


def check_table(year, plan, table):
    """Assert that each column with a month in its header holds that month's expected figures.

    The table must then be one of unit prices, of household bills or of the index. Any other fails.
    """
    for at, header in enumerate(table.header):
        if not (found := MONTH.search(header)):
            continue
        month, cells = int(found[1]), [row[at].value for row in table.rows]
        if table.header[0] == "Tier":
            factor = 1 if year.tax_included else Fraction(11, 10)
            with_tax = [row[at].value for row in table.rows if row[2] == "with tax"]
            assert with_tax == [price * factor for price in year.unit_prices(plan, month)]
        elif table.header[0] == "Estate":
            plans = ["heating" if "heating" in row[0] else plan for row in table.rows]
            assert cells == [year.bill(each, month) for each in plans]
        else:
            assert (table.header[0], cells) == ("Index", [year.terms(plan, month).cif])


def check_text(year, plan, month, text):
    for word, change, old, new in re.findall(f"(up|down) {YEN}, from {YEN} to {YEN}", text):
        assert number(new) - number(old) == number(change) * (1 if word == "up" else -1) != 0
    for word, change in re.findall(f"Unit prices are (up|down) {YEN}", text):
        prices = zip(year.unit_prices(plan, month), year.unit_prices(plan, month - 1), strict=True)
        assert {now - last for now, last in prices} == {
            number(change) * (1 if word == "up" else -1)
        }
    for total, named in re.findall(rf"{YEN} in {MONTH.pattern}", text):
        assert number(total) == year.bill("heating" if "season" in text else plan, int(named))
    for named, amount in re.findall(f"In {MONTH.pattern} it was {YEN}", text):
        # Tables with the same adjustment share a section, so the figure may be either plan's.
        plans = {plan, "heating"} if plan == "general" else {plan}
        assert number(amount) in [
            reference.adjustment(year.terms(each, int(named))) for each in plans
        ]


def check_page(year, plan, month, sections):
    for heading, blocks in sections:
        own_plan = "heating" if "heating" in heading and "general" not in heading else plan
        for block in blocks:
            if isinstance(block, Table):
                check_table(year, own_plan, block)
            elif isinstance(block, Text):
                check_text(year, own_plan, month, block.text)
            elif isinstance(block, Plot):
                check_trend(year, own_plan, month, block)


def check_trend(year, plan, month, plot):
    (series,) = plot.series
    for offset, price in series.points.items():
        past = month + int(offset)
        tier = 0 if year.terms(plan, past).limits[0] >= 10 else 1
        assert price.value == year.unit_prices(plan, past)[tier]


@pytest.mark.parametrize("plan", ["", "general", "heating"])
def test_a_notice_shows_under_each_month_the_figures_billed_in_it(year, sections_of, plan):
    for month in range(2, 13):
        flags = f"--plan {plan}" if plan else ""
        sections = sections_of(f"notice --month 2026-{month:02} --issued 2025-01-01 {flags}")
        check_page(year, plan or "general", month, sections)

        blocks = [block for _heading, own in sections for block in own]
        headers = [list(block.header) for block in blocks if isinstance(block, Table)]
        assert ["Estate", f"2026-{month:02}", f"2026-{month - 1:02}", "Difference"] in headers
        words = " ".join(block.text for block in blocks if isinstance(block, Text))
        now, last = year.subsidy[month], year.subsidy[month - 1]
        assert ("支援 begins" in words, "支援 has ended" in words) == (
            bool(now and not last),
            bool(last and not now),
        )
        turns = plan != "general" and (month in year.season) != (month - 1 in year.season)
        assert ("The season (" in words and "The bill for 10.0 m³ goes from" in words) == turns


@pytest.mark.parametrize("plan", ["general", "heating"])
def test_rates_and_chart_show_under_each_month_the_figures_billed_in_it(year, sections_of, plan):
    for month in range(2, 13):
        flags = f"--month 2026-{month:02} --plan {plan}"
        check_page(year, plan, month, sections_of(f"rates {flags}"))
        chart = sections_of(f"chart {flags} --to 20 --step 4")
        check_page(year, plan, month, chart)
        (bills,) = [block for block in chart[-1][1] if isinstance(block, Table)]
        assert [row[-1].value for row in bills.rows] == [
            year.bill(plan, month, usage) for usage in range(0, 21, 4)
        ]

    ((_heading, [history, *_notes]),) = sections_of(f"rates --month 2026-01..2026-12 --plan {plan}")
    for month, row in enumerate(history.rows, start=1):
        figures = [cell.value for cell in row[2:5]]
        assert figures == [*year.unit_prices(plan, month), year.bill(plan, month)]
