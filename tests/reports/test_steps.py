from typing import get_args

import pytest

from lpgtariff.calc.model import Roundings
from lpgtariff.calc.rounding import StepName
from lpgtariff.reports.steps import step_name


@pytest.mark.parametrize("name", sorted({*get_args(StepName), *Roundings._fields}))
def test_every_calculation_step_has_a_capitalised_display_name(name):
    assert step_name(name)[0].isupper()
