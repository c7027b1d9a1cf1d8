"""The two typed signatures repeat the table's names, and are held to it."""

import inspect

from conftest import lpg

from lpgtariff import Tariffs
from lpgtariff.billing.fields import FIELDS


def test_each_field_is_a_flag_of_bill():
    words = lpg("bill --help").out.split()
    assert [field.flag for field in FIELDS.values() if field.flag not in words] == []


def test_each_field_is_a_keyword():
    keywords = set(inspect.signature(Tariffs.bill).parameters) - {"self", "tax"}
    assert keywords == {field.keyword for field in FIELDS.values()} - {"billed"}
