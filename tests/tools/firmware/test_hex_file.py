import pytest

from multidrop_tools.firmware.hex_file import BadFirmwareError, read_firmware

DATA = ":10246200464C5549442050524F46494C4500464C33"
END = ":00000001FF"


def read(tmp_path, content):
    path = tmp_path / "new.hex"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_firmware(path)


@pytest.mark.parametrize(
    "content",
    [
        f"{DATA}\n{END}",
        f"{DATA}\r{END}\r",
        f"\ufeff\r\n {DATA.lower()} \r\n\r\n{END}\r\n\x1a",
        f"{DATA}\r\n{END}\r\n".encode("utf-16"),
    ],
)
def test_records_are_sent_as_the_loader_knows_them(tmp_path, content):
    lines = [record.encode() for record in read(tmp_path, content)]
    assert lines == [f"{DATA}\r\n".encode(), f"{END}\r\n".encode()]


def test_an_extended_address_is_another_place(tmp_path):
    text = f":0100000001FE\n:020000040001F9\n:0100000002FD\n{END}"
    assert len(read(tmp_path, text)) == 4


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        (":0000008080", "type 80 is a control record"),
        (":000000827E", "type 82 is a control record"),
        (":000000847C", "type 84 is a control record"),
        (":0000009070", "type 90 is a control record"),
        (":0400000500000000F7", "no record of type 05"),
        (":0100000001FF", "checksum is FF, and should be FE"),
        (DATA[:-3], "39 digits, and needs 42"),
        (":", "0 digits"),
        (":01000000G1FE", "'G' is not a hex digit"),
        ("S1130000", "begins with a colon"),
        (":0100000400FB", "must have 2 data bytes"),
        (":012462000079", "address 2462 already has another value"),
    ],
)
def test_a_bad_line_is_named_with_its_cause(tmp_path, line, cause):
    with pytest.raises(BadFirmwareError, match=f"line 3: .*{cause}"):
        read(tmp_path, f"{DATA}\n\n{line}\n{END}\n")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "holds no data"),
        (END, "holds no data"),
        (DATA, "line 1: no end-of-file record"),
        (f"{DATA}\n{END}\n{DATA}", "line 3: a record follows the end"),
        (b"\x7fELF\xff\x00", "line 1: .*colon"),
    ],
)
def test_a_bad_file_is_refused(tmp_path, content, cause):
    with pytest.raises(BadFirmwareError, match=cause):
        read(tmp_path, content)
