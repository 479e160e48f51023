"""Settings that are declared with as little as can be."""

import math

import pytest

from custom_components.multidrop.core import InputError, Setting


def test_a_number_with_no_maximum_takes_any_that_is_finite():
    setting = Setting(key="x", default=5)
    assert [setting.parse(value) for value in (5, 0, 1e6)] == [5, 0, 1_000_000]
    for bad in (-1, math.inf, math.nan, "5"):
        with pytest.raises(InputError):
            setting.parse(bad)
