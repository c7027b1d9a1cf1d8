"""Builds one bill from the keywords of `Tariffs.bill`, with error messages that name flags."""

from lpgtariff.billing.field_texts import FieldTexts, argument_texts
from lpgtariff.billing.fields import FIELDS
from lpgtariff.billing.request import make_statement, read_request
from lpgtariff.tariff_files.folder import TariffFolder

_NOTHING = dict.fromkeys(field.keyword for field in FIELDS.values())


def typed(**keywords):
    """The keywords as a `FieldTexts`, as if typed as flags. Every other field is set to None."""
    assert keywords.keys() <= _NOTHING.keys()
    return FieldTexts(argument_texts(_NOTHING | keywords), lambda field: field.flag)


def statement(source=None, **keywords):
    """The priced bill for these keywords, from `source`, or else ./tariffs, or else the samples."""
    given = typed(**keywords)
    return make_statement(read_request(source or TariffFolder(), given), given)


def koyo(**keywords):
    """A priced bill in the sample estate 湖陽. In its latest month, 2021-03, 10 m3 is 4,997 円."""
    return statement(estate="湖陽", **keywords)
