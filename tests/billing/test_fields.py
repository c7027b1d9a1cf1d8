"""The Python API's signature repeats the table's names, and is held to it."""

import inspect

from facts import VALUES

from lpgtariff import Tariffs
from lpgtariff.billing.fields import FIELDS


def test_each_field_is_a_keyword():
    no_fields = {"self", "tax", "tier", "index", "adjustment"}
    keywords = set(inspect.signature(Tariffs.bill).parameters) - no_fields
    assert keywords == {field.keyword for field in FIELDS.values()} - {"billed"}


def test_each_field_has_values_for_the_generated_bills():
    assert VALUES.keys() == FIELDS.keys()
