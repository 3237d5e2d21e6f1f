import pytest
from django.contrib.auth.password_validation import MinimumLengthValidator
from django.utils import translation

from config.i18n import figures
from projects import catalogue
from projects.spreadsheets.options import Options
from projects.spreadsheets.tables.fields import FIELDS
from projects.spreadsheets.tables.headers import Headers

LEFT_TO_RIGHT_MARK = "\u200e"


@pytest.mark.parametrize("exact", [False, True])
def test_a_minus_sign_stays_left_of_the_amount(exact):
    with translation.override("he"):
        assert f"{LEFT_TO_RIGHT_MARK}-310,072" in figures.money(-310_072, "ILS", exact=exact)
    with translation.override("en"):
        assert figures.money(-310_072, "ILS", exact=exact).startswith("-₪310,072")


def test_the_names_on_hebrew_pages_work_as_a_spreadsheets_headers():
    labels = {name: field.label for name, field in FIELDS["old"].items()} | catalogue.LABELS
    headers = Headers("old", Options())
    with translation.override("he"):
        found = {name: headers.match(translation.gettext(label)) for name, label in labels.items()}
    assert [name for name, match in found.items() if not match or match.field != name] == []


def test_a_short_password_is_refused_in_hebrew():
    with translation.override("he"):
        assert MinimumLengthValidator(12).get_error_message() == (
            "הסיסמה קצרה מדי. צריכים להיות בה לפחות 12 תווים."
        )
