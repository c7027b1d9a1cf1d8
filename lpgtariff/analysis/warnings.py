"""Figures on file that can be used, but look wrong."""

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction

from lpgtariff.analysis.published import Difference
from lpgtariff.calc.adjustment import compute_adjustment
from lpgtariff.calc.model import Estate, MonthFile, Table
from lpgtariff.calc.months import Month
from lpgtariff.calc.names import month_name, plan_name
from lpgtariff.calc.numbers import decimal_text
from lpgtariff.calc.prices import Prices, last_adjustment
from lpgtariff.errors import LpgError, Problem, listing
from lpgtariff.i18n import _

# A dropped, doubled or swapped leading digit moves a figure further than a month's market does.
_SUSPICIOUS_FACTOR = Fraction(3, 2)
# Shares of the unit price: the most that an adjustment moves at once, and a move worth a warning
_LARGEST_MOVE, _TRIFLE = Fraction(1, 5), Fraction(1, 20)


def far_apart(value: Fraction, other: Fraction) -> bool:
    return other > 0 and not 1 / _SUSPICIOUS_FACTOR < value / other < _SUSPICIOUS_FACTOR


def mistyped_digit(name: str, value: Fraction, other: Fraction, month: Month) -> str:
    return _(
        "{name} is {value}, but was {last} in {month}. Is a digit mistyped?",
        name=name,
        value=decimal_text(value, grouped=True),
        last=decimal_text(other, grouped=True),
        month=month_name(month),
    )


def month_warnings(prices: Prices) -> Iterator[Problem]:
    """What every command that uses these prices says of them."""
    for difference in () if prices.trial else contradictions(prices):
        yield difference.as_problem()


def tariff_warnings(prices: Prices) -> Iterator[Problem]:
    """What anyone who bills with these prices should hear of."""
    yield from month_warnings(prices)
    if prices.month == prices.table.start:
        yield from day_as_start(prices)
        yield from step_across_revision(prices)


def season_notice(prices: Prices) -> str:
    return _(
        "The {plan} plan is out of season in {month}, so the general plan applies.",
        plan=plan_name(prices.estate, prices.plan_asked),
        month=month_name(prices.month),
    )


def day_as_start(prices: Prices) -> Iterator[Problem]:
    table = prices.table
    if table.start_is_a_day:
        message = _(
            "The key from holds a day, but this table prices the whole of the {month} reading, "
            "even the gas used before that day. Write the table's first reading month instead.",
            month=month_name(table.start),
        )
        yield Problem(table.place, message)


def step_across_revision(prices: Prices) -> Iterator[Problem]:
    """A revision often folds the adjustment so far into the standard prices."""
    file, table = _file_of(prices), prices.table
    before = prices.estate.table_in_force(table.plan, prices.month.shift(-1))
    if not (file and before) or file.adjustment_step is None:
        return
    if before.tiers[0].standard_price != table.tiers[0].standard_price:
        message = _(
            "The standard prices change this month, and the adjustment so far is added to the new "
            "ones. To confirm or correct that, state the whole amount here, as adjustment."
        )
        yield Problem(file.place_of("adjustment_change"), message)


def contradictions(prices: Prices) -> Iterator[Difference]:
    """Where the stated unit prices, the stated adjustment and the index tell different stories."""
    file, amount = _file_of(prices), prices.adjustment.amount
    if file is None or amount is None or not file.states_prices:
        return
    computed = compute_adjustment(prices.rules, file.index_values, prices.tax_rate).amount
    if computed not in (None, amount):
        yield Difference(file.place_of(file.adjustment_key), "adjustment", amount, computed)
    if file.adjustment is not None and file.adjustment_change is not None:
        with suppress(LpgError):  # with no earlier month, the step is only a remark
            moved = amount - last_adjustment(
                prices.supplier, prices.estate, prices.table, prices.month
            )
            if moved != file.adjustment_change:
                key = "adjustment_change"
                yield Difference(file.place_of(key), key, file.adjustment_change, moved)
    if stated := file.stated_for(prices.estate.id, prices.table.plan):
        for price, adjusted in prices.contradicted_prices():
            yield Difference(stated.place, "unit_price", price, adjusted)


def typing_mistakes(prices: Prices) -> Iterator[Problem]:
    """A month's figures that look copied from the last period, or mistyped."""
    file, start = _file_of(prices), prices.rules.price_month(prices.month)
    if file is None:
        return
    last = prices.in_month(start.shift(-1))
    last_file = _file_of(last) if last else None
    if last and last_file and file.index_values and file.index_values == last_file.index_values:
        message = _(
            "The index is the same as in {month}. Was it copied?", month=month_name(last.month)
        )
        yield Problem(file.place_of("index"), message)
    if stated := file.stated_for(prices.estate.id, prices.table.plan):
        yield from (Problem(stated.place, message) for message in _price_mistakes(prices, last))
    elif file.states_adjustment and (mistake := _adjustment_mistake(prices, last)):
        yield Problem(file.place_of(file.adjustment_key), mistake)


def inherited_by_oversight(estate: Estate, table: Table) -> Iterator[Problem]:
    """A revised table takes what it does not state from the supplier, not from the last table."""
    replaced, new = estate.table_before(table), table.rules.adjustment
    if not (replaced and new and (old := replaced.rules.adjustment)):
        return
    before, after = (rule._asdict() | {"rate": rule.rate.text} for rule in (old, new))
    left_out = replaced.own_keys - table.own_keys
    dropped = [key for key in after if key in left_out and before[key] != after[key]]
    if dropped:
        message = _(
            "The table before this one had its own {keys}, and this one goes back to that of "
            "supplier.yaml. State the right value under this table's adjustment.",
            keys=listing(dropped),
        )
        yield Problem(table.place, message)
    elif new.cap is not None and "cap" not in table.own_keys and new.base_price != old.base_price:
        message = _(
            "This table has a new base price, {base}, but keeps the supplier's cap of {cap}. State "
            "its cap beside base_price: the new one, cap: none, or the same if that is meant.",
            base=decimal_text(new.base_price, grouped=True),
            cap=decimal_text(new.cap, grouped=True),
        )
        yield Problem(table.place, message)


def mistyped_revision(estate: Estate, table: Table) -> Iterator[Problem]:
    """A fee or a price that is several times, or a fraction of, all those that it replaces."""
    last_month = table.start.shift(-1)
    replaced = estate.table_before(table)
    if replaced is None:
        return
    old_figures = _figures_of(replaced)
    for key, figures in _figures_of(table).items():
        old = old_figures[key]
        for new in figures:
            if old and all(_is_several_times(new, each) for each in old):
                nearest = min(old) if new < min(old) else max(old)
                yield Problem(table.place, mistyped_digit(key, new, nearest, last_month))


def _figures_of(table: Table) -> dict[str, list[Fraction]]:
    return {
        _("base_fee"): [tier.base_fee for tier in table.tiers if tier.base_fee],
        _("unit_price"): [tier.standard_price for tier in table.tiers if tier.standard_price],
    }


def _is_several_times(one: Fraction, other: Fraction) -> bool:
    return max(one, other) > 4 * min(one, other)


def _file_of(prices: Prices) -> MonthFile | None:
    return prices.supplier.months.get(prices.rules.price_month(prices.month))


def _price_mistakes(prices: Prices, last: Prices | None) -> Iterator[str]:
    unit_prices = prices.unit_prices
    for position, (tier, price) in enumerate(zip(prices.table.tiers, unit_prices, strict=True)):
        if last and last.table.limits == prices.table.limits:
            if far_apart(price, last.unit_prices[position]):
                yield mistyped_digit(_("unit_price"), price, last.unit_prices[position], last.month)
            continue
        # With no month to go by: the standard price, or else the tier before
        other = tier.standard_price or unit_prices[max(position - 1, 0)]
        if _is_several_times(price, other):
            yield _(
                "The unit price {price} is far from {other}, in the same table. "
                "Is a digit mistyped?",
                price=decimal_text(price, grouped=True),
                other=decimal_text(other, grouped=True),
            )


def _adjustment_mistake(prices: Prices, last: Prices | None) -> str | None:
    amount, standard = prices.adjustment.amount, prices.table.tiers[0].standard_price
    if amount is None or not standard:
        return None
    before = last.adjustment.amount if last else None
    if last is None or before is None:
        if abs(amount) <= standard / 2:
            return None
        return _(
            "The adjustment, {amount}, is over half of the unit price. Is a digit mistyped?",
            amount=decimal_text(amount, grouped=True),
        )
    share = abs(amount - before) / standard
    smaller, larger = sorted([abs(amount), abs(before)])
    point_slipped = amount * before > 0 and not far_apart(larger, smaller * 10)
    if share > _LARGEST_MOVE or (point_slipped and share > _TRIFLE):
        return mistyped_digit(_("adjustment"), amount, before, last.month)
    return None
