import pytest

from ecospan_bim.errors import InvalidValueError
from ecospan_bim.units import amount, length, parse, render, show_length


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("30ft", "in", 360),
        ("30'-6\"", "in", 366),
        ("30’ 6 1/2”", "in", 366.5),
        ("5/8", "in", 0.625),
        ("1-3/4 in", "in", 1.75),
        ("3½", "in", 3.5),
        ("9144mm", "in", 360),
        ("1.2192 M", "in", 48),
        ("-2", "in", -2),
        ("3000 psi", "ksi", 3),
        ("20.684 MPa", "ksi", 3),
        ("4.788kPa", "psf", 100),
        ("44.48 kN", "kip", 10),
        ("2400 kg/m3", "pcf", 149.83),
        ("8%", "", 0.08),
    ],
)
def test_quantities_as_people_type_them(text, unit, value):
    assert parse(text, unit) == pytest.approx(value, rel=1e-4)


@pytest.mark.parametrize("text", ["", "ft", "1/0", "1,5", "nan", "1e999", "3 kip", "2 3", True, None, [1]])
def test_what_is_no_length_is_refused(text):
    with pytest.raises(InvalidValueError):
        parse(text)


@pytest.mark.parametrize(
    ("inches", "text"),
    [(1.75, "1 3/4 in"), (0.001, "0 in"), (-0.5, "-1/2 in"), (48, "48 in"), (360, "30 ft"), (366.5, "30 ft 6 1/2 in")],
)
def test_dimensions_read_as_on_a_drawing(inches, text):
    assert show_length(inches) == text


def test_one_message_reads_in_either_system():
    message = f"{length(2.5)} and {amount(10, 'kip')}"
    assert (render(message), render(message, "SI")) == ("2 1/2 in and 10 kip", "64 mm and 44.5 kN")
