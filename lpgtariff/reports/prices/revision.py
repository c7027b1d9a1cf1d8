"""The part of a notice that announces a price revision: what changes, and old and new prices."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from lpgtariff.analysis.household import household_bill
from lpgtariff.analysis.revision import Band, ComparedAt, Pair, Revision, awaits_adjustment
from lpgtariff.errors import listing
from lpgtariff.i18n import _, sentences
from lpgtariff.page import Amount, Block, Cell, Section, Table, Text
from lpgtariff.reports import words
from lpgtariff.reports.prices.rule_changes import rule_changes
from lpgtariff.reports.prices.shared_texts import with_shared_texts_once
from lpgtariff.reports.words import yen

Fee = tuple[str, str, Pair]  # name, range of usage ("" for any), and old and new amounts


def revision_sections(revisions: Sequence[Revision], household: Fraction) -> list[Section]:
    names = listing((words.site_name(each.new) for each in revisions), most=len(revisions))
    sections = [_section(revision, household) for revision in revisions]
    return with_shared_texts_once(_("What changes: {estate}", estate=names), sections)


def _section(revision: Revision, household: Fraction) -> Section:
    old, new, fees = revision.old, revision.new, list(_fees(revision))
    leads = [
        *_start(revision),
        *rule_changes(old.table, new.table),
        *_leads(revision, fees, household),
    ]
    blocks: list[Block] = [Text(lead, strong=True) for lead in leads]
    blocks += [Text(_("Reason: {reason}", reason=reason)) for reason in revision.reasons]
    blocks += map(Text, (*_at_which_index(revision), *_at_which_adjustment(revision)))
    blocks += [_side_by_side(fees), Text(_note(revision), small=True)]
    if awaits_adjustment(new) or revision.borrowed_from or not new.table.in_season(new.month):
        blocks += words.season_note(new)  # otherwise, the note is under the month's price table
    return Section(_("What changes: {estate}", estate=words.site_name(new)), blocks)


def _start(revision: Revision) -> Iterator[str]:
    if revision.first_month != revision.new.month:
        readings = words.readings_of(revision.first_month)
        yield _("These prices first apply to the {readings}.", readings=readings)


def _leads(revision: Revision, fees: Sequence[Fee], household: Fraction) -> Iterator[str]:
    """Yield a revision's headlines: each fee that changes, then the bill for `household` m³.

    The unit price and the bill are left out if their direction is unknown, or would mislead.
    """
    if revision.shows_direction and not _fall_is_outweighed(revision, household):
        yield from _changes(fees)
        bill = _("The two tables' bills for {usage}", usage=words.volume(household))
        yield _change(bill, revision.bill(household))
        return
    yield from _changes([fee for fee in fees if fee[0] != _unit_price_name(revision)])
    if revision.compared_at is ComparedAt.STANDARD_PRICES:
        yield _("Whether the unit price that you pay rises or falls depends on the adjustment.")


def _fall_is_outweighed(revision: Revision, household: Fraction) -> bool:
    """Whether the revision lowers a unit price or the bill, yet that is higher than last month.

    A higher index, or the end of a subsidy, can do that. Announcing a fall would then mislead.
    """
    bands = zip(revision.bands(), revision.against_last_month().bands(), strict=False)
    if any(own.unit_price.change < 0 < paid.unit_price.change for own, paid in bands):
        return True
    if revision.bill(household).change >= 0 or revision.against_last_month() is revision:
        return False
    _total, last_month = household_bill(revision.new, household)
    return last_month is not None and last_month.difference > 0


def _unit_price_name(revision: Revision) -> str:
    return (
        _("Standard unit price")
        if revision.compared_at is ComparedAt.STANDARD_PRICES
        else _("Unit price")
    )


def _at_which_index(revision: Revision) -> Iterator[str]:
    if revision.compared_at is not ComparedAt.ONE_INDEX:
        return
    # Two tables may work the same index into different averages.
    averages = dict.fromkeys(each.adjustment.average for each in (revision.old, revision.new))
    prices = " / ".join(f"{words.number(average)} 円/t" for average in averages if average)
    index = f"{_('Average price')} {prices}"
    if revision.borrowed_from:
        readings = words.readings_of(revision.borrowed_from)
        yield _(
            "Both tables are compared at the latest index, that of the {readings}: {index}.",
            readings=readings,
            index=index,
        )
    else:
        yield _("Both tables are compared at this month's index: {index}.", index=index)


def _at_which_adjustment(revision: Revision) -> Iterator[str]:
    old, new = revision.old, revision.new
    if revision.compared_at is ComparedAt.ONE_ADJUSTMENT:
        amount = yen(new.adjustment.amount or 0, 2, signed=True)
        yield _("Both tables are compared at this month's adjustment, {amount}.", amount=amount)
    if revision.compared_at is not ComparedAt.OWN_MONTHS or not old.are_adjusted:
        return
    yield _("The old prices are those of the {readings}.", readings=words.readings_of(old.month))
    if revision.borrowed_from:
        yield _(
            "The new prices are shown with that month's adjustment, {amount}, which is the latest.",
            amount=yen(new.adjustment.amount or 0, 2, signed=True),
        )
    elif revision.first_month != new.month and new.are_adjusted:
        readings = words.readings_of(new.month)
        yield _(
            "The new prices are shown with the adjustment of the {readings}.", readings=readings
        )


def _fees(revision: Revision) -> Iterator[Fee]:
    bands = revision.bands()
    yield from _by_range(_("Base fee"), bands, [band.base_fee for band in bands])
    yield _("Equipment fee"), "", revision.equipment_fee()
    if revision.compared_at is not ComparedAt.FEES_ONLY:
        yield from _by_range(_unit_price_name(revision), bands, [band.unit_price for band in bands])


def _by_range(name: str, bands: Sequence[Band], pairs: Sequence[Pair]) -> Iterator[Fee]:
    if len(set(pairs)) == 1:
        yield name, "", pairs[0]
        return
    for band, pair in zip(bands, pairs, strict=True):
        yield name, words.usage_range(band.lower, band.upper), pair


def _changes(fees: Sequence[Fee]) -> Iterator[str]:
    """Yield a sentence for each kind of fee that the revision changes, saying by how much."""
    for name in dict.fromkeys(name for name, _range, _pair in fees):
        own = [(usage, pair) for each, usage, pair in fees if each == name]
        changes = {pair.change for _usage, pair in own}
        if changes == {0}:
            continue
        if len(own) == 1:
            yield _change(name, own[0][1])
        elif len(changes) == 1:
            yield f"{name}: {_direction(changes.pop())}"
        else:
            least, most = (
                _yen(each)._replace(signed=True) for each in (min(changes), max(changes))
            )
            yield _(
                "{fee}: changes by {least} to {most}, with the usage",
                fee=name,
                least=least,
                most=most,
            )


def _change(name: str, pair: Pair) -> str:
    if not pair.change:
        return _("{fee}: unchanged at {amount}", fee=name, amount=yen(pair.new))
    return _(
        "{fee}: {change}, from {old} to {new}",
        fee=name,
        change=_direction(pair.change),
        old=_yen(pair.old),
        new=_yen(pair.new),
    )


def _direction(change: Fraction | int) -> str:
    amount = _yen(max(change, -change))
    return _("up {amount}", amount=amount) if change > 0 else _("down {amount}", amount=amount)


def _yen(amount: Fraction | int) -> Amount:
    return yen(amount, 2 if amount % 1 else 0)


def _side_by_side(fees: Sequence[Fee]) -> Table:
    """A table of each fee's old amount, new amount and difference.

    Its headers name no month, because the amounts need not be those billed in any month.
    """
    header = [_("Item"), _("Usage"), _("Old table"), _("New table")]
    rows: list[list[Cell]] = []
    for number, (name, usage, pair) in enumerate(fees):
        is_first = number == 0 or fees[number - 1][0] != name
        amounts = Amount(pair.old, 2), Amount(pair.new, 2), Amount(pair.change, 2, signed=True)
        rows.append([name if is_first else "", usage or _("any usage"), *amounts])
    return Table([*header, _("Difference")], rows)


def _note(revision: Revision) -> str:
    old, new = revision.old, revision.new
    parts = [_("In 円, with tax. Unit prices are per {volume}.", volume=words.per_volume(new))]
    if new.rules.graduated:
        parts.append(_("Each slice of the usage has its own price."))
    if revision.compared_at is ComparedAt.STANDARD_PRICES:
        parts.append(_("These prices and bills are before the adjustment (原料費調整)."))
    elif revision.compared_at is ComparedAt.ONE_INDEX:
        parts.append(_("The unit prices hold the adjustment (原料費調整) at that index."))
    elif revision.compared_at is ComparedAt.FEES_ONLY:
        parts.append(_("The unit prices are announced month by month."))
    elif new.are_adjusted:
        parts.append(_("The unit prices hold the adjustment (原料費調整)."))
    if old.discount or new.discount:
        parts.append(_("The bills are before the month's discount."))
    return sentences(*parts)
