"""Sentences that announce the start, change or end of a subsidy, or of a plan's season."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from lpgtariff.analysis.household import HOUSEHOLD_USAGE, household_bill
from lpgtariff.calc.faults import NoPrice
from lpgtariff.calc.model import PriceTable
from lpgtariff.calc.names import estate_and_plan, month_name, season_name
from lpgtariff.calc.prices import Prices, Trial, trial_prices
from lpgtariff.i18n import _, sentences
from lpgtariff.page import Text
from lpgtariff.reports import words
from lpgtariff.reports.words import yen


def subsidy_news(prices: Prices) -> Iterator[Text]:
    """Yield a sentence for each month's discount that began, changed or ended since last month."""
    if (last := prices.last_month()) is None:
        return
    now, before = _subsidy(prices), _subsidy(last)
    for label in before | now:
        terms = {"label": label, "basis": words.basis(prices)}
        if label not in before:
            message = _(
                "{label} begins this month: {amount} off, {basis}.", amount=now[label], **terms
            )
        elif label not in now:
            message = _(
                "{label} has ended. It took off {amount}, {basis}.", amount=before[label], **terms
            )
        elif now[label] != before[label]:
            message = _(
                "{label} changes from {old} to {new}, {basis}.",
                old=before[label],
                new=now[label],
                **terms,
            )
        else:
            continue
        yield Text(message, strong=True)


def _subsidy(prices: Prices) -> dict[str, str]:
    """The month's discount as {its label: its amount as text}, or {} if the month has none."""
    if (discount := prices.discount) is None:
        return {}
    return {words.discount_label(discount): words.discount_amount(prices, discount)}


def season_news(tables: Sequence[Prices], *, all_plans: bool) -> Iterator[Text]:
    """Yield an announcement for each plan of these estates whose season has just begun or ended.

    It includes the change in a typical household's bill. With `all_plans`, every plan that is not
    private is considered, and otherwise only the plan that was asked for.
    """
    for prices in {each.estate.id: each for each in tables}.values():
        for plan in prices.estate.plans:
            table = prices.estate.table_in_force(plan, prices.month)
            is_wanted = table and (not table.private if all_plans else plan == prices.plan_asked)
            if table and is_wanted and (news := _turn_of_season(prices, table)):
                yield Text(sentences(news, _bill_at_turn(prices, plan)), strong=True)


def _turn_of_season(prices: Prices, table: PriceTable) -> str:
    last_month = prices.month.shift(-1)
    before = prices.estate.table_in_force(table.plan, last_month)
    name = estate_and_plan(prices.estate, table.plan)
    if table.in_season(prices.month) and not (before or table).in_season(last_month):
        return _("{plan}: The season ({months}) begins.", plan=name, months=season_name(table))
    if before and before.in_season(last_month) and not table.in_season(prices.month):
        return _(
            "{plan}: The season ({months}) has ended, and the general prices apply.",
            plan=name,
            months=season_name(table),
        )
    return ""


def _bill_at_turn(prices: Prices, plan: str) -> str:
    """A sentence that compares a typical household's bill on the plan last month and this month.

    It is "" if either month has no prices.
    """
    with suppress(NoPrice):
        own = trial_prices(
            prices.supplier, prices.estate, plan, prices.month, prices.trial or Trial()
        )
        total, last = household_bill(own, HOUSEHOLD_USAGE)
        if last:
            move = _(
                "The bill for {usage} goes from {old} in {before} to {new} in {month} ({change}).",
                usage=words.volume(HOUSEHOLD_USAGE),
                old=yen(last.total),
                before=month_name(last.prices.month),
                new=yen(total),
                month=month_name(own.month),
                change=yen(last.difference, signed=True),
            )
            # A subsidy that changes too is part of that move.
            return sentences(move, *(each.text for each in subsidy_news(own)))
    return ""
