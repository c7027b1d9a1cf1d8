"""Warnings and advice for whoever issues a notice of a revision. They are not on the notice."""

from collections.abc import Iterator, Sequence
from datetime import date

from lpgtariff import codes
from lpgtariff.analysis.evidence import plans_left_behind
from lpgtariff.analysis.revision import ComparedAt, Revision
from lpgtariff.analysis.warnings import inherited_by_oversight
from lpgtariff.calc.months import Month
from lpgtariff.errors import listing
from lpgtariff.i18n import _
from lpgtariff.reports import words
from lpgtariff.warning import LpgWarning


def notice_warnings(revisions: Sequence[Revision], issued: date) -> Iterator[LpgWarning]:
    for revision in revisions:
        yield from inherited_by_oversight(revision.new.estate, revision.new.table)
        yield from plans_left_behind(revision.new.estate, revision.new.table)
    # A revision made out of season is announced twice. Only the first notice can be late.
    fresh = [each for each in revisions if each.new.month == each.new.table.start]
    if any(Month.of(issued) >= each.first_month for each in fresh):
        message = _(
            "This notice of a revision is dated {day}, which is not before the month that it "
            "announces. Customers must hear of a revision ahead of it. --issued sets the date.",
            day=issued,
        )
        yield LpgWarning(codes.LATE_NOTICE, message)
        return
    deadlines = [each.first_month.shift(-1).first_day for each in fresh if each.may_rise]
    if deadlines and issued > min(deadlines):
        message = _(
            "This notice of a rise is dated {day}. It is advisable to announce a rise a month "
            "ahead, by {latest}.",
            day=issued,
            latest=min(deadlines),
        )
        yield LpgWarning(codes.LATE_NOTICE, message)


def notice_notes(revisions: Sequence[Revision]) -> Iterator[str]:
    for revision in revisions:
        yield from _steps_added_again(revision)
    unexplained = [each.new for each in revisions if each.may_rise and not each.reasons]
    if places := [prices.table.place for prices in unexplained if not prices.message]:
        yield _(
            "Note: It is advisable to give the reason for a rise. Write it as reason in the new "
            "table, beside from: {places}",
            places=listing(places),
        )


def _steps_added_again(revision: Revision) -> Iterator[str]:
    """Yield a note if a revision's new standard prices may count the adjustment twice.

    This concerns suppliers that announce the adjustment as monthly steps, whose sum is added to
    the standard prices. People tend to write today's price plus the rise as the new standard
    price, although today's price already includes that sum. The files cannot show whether they
    did, so the note gives the prices to write in that case.
    """
    old, new = revision.old, revision.new
    file = new.supplier.months.get(new.rules.price_month(revision.borrowed_from or new.month))
    is_stepped = file and file.adjustment_step is not None and not new.trial
    before, typed = old.table.standard_prices, new.table.standard_prices
    so_far = old.adjustment.amount and new.adjustment.amount  # includes this month's step
    if revision.compared_at is ComparedAt.OWN_MONTHS and is_stepped and so_far and before != typed:
        prices = [price for price in typed if price is not None]
        yield _(
            "Note: The steps of the adjustment so far come to {sum} 円, and are added to the new "
            "standard prices of {estate}, which makes {paid}. Only if customers are to pay "
            "{typed}, write {lowered} as the standard prices.",
            sum=words.number(so_far),
            estate=words.site_name(new),
            typed=" / ".join(map(words.number, prices)),
            paid=" / ".join(words.number(price + so_far) for price in prices),
            lowered=" / ".join(words.number(price - so_far) for price in prices),
        )
