from io import StringIO

import pytest
from babel import Locale
from django.core.management import CommandError, call_command
from django.utils import translation

from config.i18n import languages
from config.i18n.catalogues.extraction import owners_messages, source_messages
from config.i18n.catalogues.faults import catalogue_faults
from config.i18n.catalogues.updating import new_catalogue, read_catalogue, write_catalogue
from config.management.commands import catalogue as command

CODE = """
_("Joined " "text")
gettext_noop("Later")
pgettext_lazy("verb", "Change")
ngettext("%(count)s owner", "%(count)s owners", count)
"""
TEMPLATE = """
<p class="it's">
      {% translate "5% more" %}
   {% include "part.html" with title=_("In a tag") %}
  {{ name|default:_("In a filter") }}
  {% blocktranslate trimmed %}
    Hello,
    <b>{{ name }}</b>
  {% endblocktranslate %}
</p>
"""


@pytest.fixture(scope="module")
def source():
    return source_messages()


@pytest.mark.parametrize("path", sorted(languages.CATALOGUES.glob("*.po")), ids=lambda p: p.stem)
def test_every_message_is_translated(path, source):
    source = owners_messages(source) if languages.is_for_owners_only(path) else source
    faults = [(fault, text.id) for text, fault in catalogue_faults(read_catalogue(path), source)]
    assert not faults, f"Run ./run catalogue {path.stem}, and translate what it lists."


@pytest.mark.parametrize("code", ["he", "ar", "ru"])
def test_it_is_marked_as_model_written(code):
    assert "language model" in (languages.CATALOGUES / f"{code}.po").read_text()[:200]


def test_owners_have_four_languages_and_the_staff_two(client, db):
    assert [code for code, _name in languages.available()] == ["en", "ar", "he", "ru"]
    assert [code for code, _name in languages.for_staff()] == ["en", "he"]
    for accepted, shown in ("ru", "en"), ("ar-IL, he;q=0.8, en;q=0.5", "he"):
        page = client.get("/login/", headers={"Accept-Language": accepted}).text
        assert f'<html lang="{shown}"' in page and 'value="ru"' not in page
    assert '<html lang="ru"' in client.get("/o/none/", headers={"Accept-Language": "ru"}).text


def test_our_two_plural_forms_and_djangos_four_both_work():
    ours = ("%(count)s message is on its way.", "%(count)s messages are on their way.")
    djangos = ("%(num)d day", "%(num)d days")
    with translation.override("he"):
        assert translation.ngettext(*ours, 1) == "הודעה אחת בדרך."
        for count in (0, 2, 3, 20):
            assert translation.ngettext(*ours, count) == "%(count)s הודעות בדרך."
        assert translation.ngettext(*djangos, 3) == "%(num)d ימים"


@pytest.fixture
def tree(tmp_path, monkeypatch):
    (tmp_path / "surveys/templates").mkdir(parents=True)
    (tmp_path / "surveys/code.py").write_text(CODE)
    (tmp_path / "surveys/templates/page.html").write_text(TEMPLATE)
    monkeypatch.setattr(languages, "CATALOGUES", tmp_path)
    monkeypatch.setattr(command, "source_messages", lambda: source_messages(tmp_path))
    return tmp_path


def update(code):
    output = StringIO()
    call_command("catalogue", code, stdout=output)
    return output.getvalue()


def test_a_new_catalogue_holds_the_messages_of_code_and_templates(tree):
    output = update("ru")
    catalogue = read_catalogue(tree / "ru.po")
    assert [(message.context, message.id) for message in catalogue if message.id] == [
        (None, "Joined text"),
        (None, "Later"),
        ("verb", "Change"),
        (None, ("%(count)s owner", "%(count)s owners")),
        (None, "5%% more"),
        (None, "In a tag"),
        (None, "In a filter"),
        (None, "Hello, <b>%(name)s</b>"),
    ]
    assert catalogue["%(count)s owner"].string == ("", "", "")
    assert "surveys/code.py: untranslated: 'Later'" in output
    assert "0 of 8 translated" in output
    assert ("ru", "русский") in languages.available()


def test_a_catalogue_for_owners_leaves_out_the_staffs_messages_at_every_update(tree):
    (tree / "surveys/lifecycle.py").write_text('_("For the staff")\n_("Later")')
    call_command("catalogue", "fr", "--owners", stdout=StringIO())
    assert "0 of 8 translated" in update("fr")
    assert "0 of 9 translated" in update("de")
    assert [code for code, _name in languages.for_staff()] == ["en", "de"]


def test_an_update_keeps_translations_and_drops_what_is_gone(tree):
    update("fr")
    catalogue = read_catalogue(tree / "fr.po")
    catalogue["Later"].string, catalogue["Joined text"].string = "Plus tard", "Texte"
    write_catalogue(catalogue, tree / "fr.po")
    (tree / "surveys/code.py").write_text('_("New")\n_("Later")')
    update("fr")
    text = (tree / "fr.po").read_text()
    assert 'msgstr "Plus tard"' in text
    assert 'msgid "New"' in text
    assert "Texte" not in text


def test_moving_a_line_leaves_the_catalogue_as_it_is(tree):
    update("pt-br")
    before = (tree / "pt_BR.po").read_text()
    (tree / "surveys/code.py").write_text("\n\n" + CODE)
    update("pt_BR")
    assert (tree / "pt_BR.po").read_text() == before
    assert "Date" not in before


@pytest.mark.parametrize("code", ["en", "zz", "../he", ""])
def test_a_wrong_code_writes_nothing(tree, code):
    with pytest.raises(CommandError, match=r"English|not a language"):
        update(code)
    assert not list(tree.glob("*.po"))


def test_a_damaged_catalogue_is_left_as_it_is(tree):
    (tree / "fr.po").write_text("Plus tard\n")
    with pytest.raises(CommandError, match="Cannot read"):
        update("fr")
    assert (tree / "fr.po").read_text() == "Plus tard\n"


PLURAL = ("%(n)s run in %(place)s", "%(n)s runs in %(place)s")


@pytest.mark.parametrize(
    ("original", "translated", "flags", "fault"),
    [
        ("Save", None, (), "missing"),
        ("Save", " ", (), "untranslated"),
        ("Save", "Garder", ["fuzzy"], "marked fuzzy"),
        ("Save", 'Le "bouton"', (), "a straight double quote, which would end an HTML attribute"),
        ("Run %(n)s", "Calcul", (), "placeholders differ"),
        ("Run %(n)s", "Calcul %(n)s %(m)s", (), "placeholders differ"),
        ("Run %(n)s", "Calcul %(n)s à 5%", (), "placeholders differ"),
        ("<b>Pay</b>", "<b>Payer", (), "HTML tags differ"),
        (PLURAL, ("Un à %(place)s", ""), (), "untranslated"),
        (PLURAL, ("%(n)s calcul", "%(n)s à %(place)s"), (), "placeholders differ"),
        (PLURAL, ("Un à %(place)s", "Des à %(place)s"), (), "placeholders differ"),
        (PLURAL, ("Un à %(place)s", "%(n)s à %(place)s"), (), None),
    ],
)
def test_faults_are_named(original, translated, flags, fault):
    wanted, catalogue = new_catalogue(Locale("fr")), new_catalogue(Locale("fr"))
    wanted.add(original)
    if translated is not None:
        catalogue.add(original, translated, flags=flags)
    assert [found for _, found in catalogue_faults(catalogue, wanted)] == [fault] * bool(fault)
