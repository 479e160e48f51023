import pytest

from custom_components.multidrop.core import InputError, format_numbers, parse_numbers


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
