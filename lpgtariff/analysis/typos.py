"""Index values that look mistyped."""

from collections.abc import Iterator
from fractions import Fraction

from lpgtariff.calc.numbers import decimal_text
from lpgtariff.calc.prices import Prices
from lpgtariff.i18n import _

# A dropped, doubled or swapped leading digit moves a figure further than a month's market does.
_SUSPICIOUS_FACTOR = Fraction(3, 2)


def suspicious_inputs(prices: Prices) -> Iterator[str]:
    """A warning for each index value that is far from the last one on file."""
    files = prices.supplier.months
    for name, value in prices.adjustment.index_values.items():
        earlier = (month for month in reversed([*files]) if month < prices.month)
        month = next((month for month in earlier if name in files[month].index_values), None)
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
