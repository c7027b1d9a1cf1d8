"""What to refuse, and what to doubt, before index values are saved as a new month."""

from collections.abc import Iterator
from fractions import Fraction

from lpgtariff.calc.numbers import decimal_text
from lpgtariff.calc.prices import Prices, table_prices
from lpgtariff.calc.schedule import moves_in, tables_in_force
from lpgtariff.errors import LpgError
from lpgtariff.faults import PricesInMidPeriod
from lpgtariff.i18n import _

# A dropped, doubled or swapped leading digit moves a figure further than a month's market does.
_SUSPICIOUS_FACTOR = Fraction(3, 2)


def refuse_unsound_month(prices: Prices) -> None:
    """A saved file is never replaced, so it must be new and serve all the supplier's tables."""
    supplier, month = prices.supplier, prices.month
    if not moves_in(supplier, month):
        raise PricesInMidPeriod(month)
    if month in supplier.months:
        raise LpgError(
            _(
                "{file} already exists, and lpg never replaces it. Edit it, or delete it first.",
                file=supplier.months[month].place.file,
            )
        )
    for estate, table in tables_in_force(supplier, month):
        if table.rules.adjustment and table.rules.price_month(month) == month:
            saved = table_prices(supplier, estate, table, month, prices.adjustment.index_values)
            saved.last_period()  # a broken earlier month must stop the run before it writes


def suspicious_inputs(prices: Prices) -> Iterator[str]:
    """A warning for each index value that is far from the last one on file, or else the next."""
    files = prices.supplier.months
    nearest = [month for month in reversed([*files]) if month < prices.month]
    nearest += [month for month in files if month > prices.month]
    for name, value in prices.adjustment.index_values.items():
        month = next((month for month in nearest if name in files[month].index_values), None)
        if month is None:
            continue
        last = files[month].index_values[name]
        if last > 0 and not 1 / _SUSPICIOUS_FACTOR < value / last < _SUSPICIOUS_FACTOR:
            yield _(
                "{name} is {value}, but was {last} in {month}. Is a digit mistyped?",
                name=name,
                value=decimal_text(value, grouped=True),
                last=decimal_text(last, grouped=True),
                month=month,
            )
