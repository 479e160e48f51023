import pytest

from custom_components.multidrop.core import InputError, format_numbers, parse_numbers
from custom_components.multidrop.core.addresses import parse_whole


@pytest.mark.parametrize(
    ("text", "numbers"),
    [
        ("1-3, 35", [1, 2, 3, 35]),
        (" 7;2 2 , 4 \N{EN DASH} 5,", [2, 4, 5, 7]),
        ("", []),
    ],
)
def test_lists_are_read_as_people_type_them(text, numbers):
    assert parse_numbers(text, range(1, 256)) == numbers


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("1, x", '"x"'),
        ("5-2", '"5-2"'),
        ("1-", '"1-"'),
        ("1.5", '"1.5"'),
        (",", '","'),
        ("0", "from 1 to 255"),
        ("1-999999999", "from 1 to 255"),
    ],
)
def test_bad_list_names_the_bad_part(text, said):
    with pytest.raises(InputError, match=said):
        parse_numbers(text, range(1, 256))


def test_numbers_are_written_as_ranges():
    assert format_numbers([35, 1, 2, 3]) == "1-3, 35"


@pytest.mark.parametrize("value", [7, 7.0, "007", " 7,00 ", "'7", "+7", "\uff17"])
def test_whole_number_as_it_is_typed_or_saved(value):
    assert parse_whole(value) == 7


@pytest.mark.parametrize("value", [1.5, "-1", "1,024", "1.000", "²", True, "9" * 10])
def test_nothing_is_rounded_or_guessed(value):
    assert parse_whole(value) is None


def test_thousands_are_read_only_where_they_are_expected():
    texts = ("1,024", "1\xa0024", "1.000")
    assert [parse_whole(text, grouped=True) for text in texts] == [1024, 1024, None]
