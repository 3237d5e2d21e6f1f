"""The lawyer's download."""

import io

from django.utils import translation
from pypdf import PdfReader

from allocation.amendments import record
from allocation.closing.documents import download
from allocation.publishing.objections import object_to_result
from tests.allocation.amendments.steps import amend, deals
from tests.allocation.closing.documents import Download
from tests.api.client import Api

MARKUP = '=1+1 #read("pdf.py") *bold* $x$ <b>'


def test_it_holds_the_deals_as_amended_and_nothing_private(project, publication, manager, admin):
    project.owners.filter(key="O1").update(name=MARKUP)
    project.payment_due = "On delivery"
    project.save()
    object_to_result(project.owners.get(key="O2"), 1, "My mother cannot climb")
    amend(project, manager, admin, "swap", "O1", "100.01", other="O2")
    amend(project, manager, admin, "withdrawal", "O4")
    managers, admins = (
        Download(Api(user, project).get("closing/documents.zip")) for user in (manager, admin)
    )
    *owners, developer = managers.rows("Final table")
    assert {row[1]: (row[2], (row[6] or 0) - (row[5] or 0)) for row in owners} == {
        old: (new, float(payment)) for old, (new, payment) in deals(publication).items()
    }
    assert developer[0] == "The developer" and owners[0][0] == f"{MARKUP} (O1)"
    *lines, total = managers.rows("Ledger")
    assert total[3] == total[4] > 0 and {line[5] for line in lines} == {"On delivery"}

    sheets = managers.pages("sheets-to-sign.pdf")
    assert len(sheets) == 4 and MARKUP in sheets[0]
    for sheet, (new, payment) in zip(sheets, deals(publication).values(), strict=True):
        assert (new or "No new apartment") in sheet and f"{abs(payment):,.2f}" in sheet
        assert publication.bundle_hash in sheet and record.head(publication) in sheet

    assert "mother" in admins.all_text() and "mother" not in managers.all_text()
    for row in publication.run.outcome.result["plans"][publication.plan]["rows"]:
        gain = int(row["improvement"])
        assert str(gain) not in admins.all_text() and f"{gain:,}" not in admins.all_text()


def test_each_sheet_runs_in_its_owners_direction(project, publication, admin, monkeypatch):
    def where_her_id_is(page):
        places = []
        page.extract_text(
            visitor_text=lambda text, cm, tm, *font: places.append((text, cm[4] + tm[4]))
        )
        return next(x for text, x in places if "O" in text and "Own" not in text)

    monkeypatch.setattr(download, "SHEETS_A_FILE", 3)
    monkeypatch.setattr(download, "ROWS_A_FILE", 10)
    project.owners.filter(key="O2").update(language="he", name="משפחת לוי")
    with translation.override("he"):
        files = Download(download.closing_zip(project, admin))
    assert all(sheet.sheet_view.rightToLeft for sheet in files.book)
    english, hebrew, _third = PdfReader(io.BytesIO(files.files["sheets-to-sign-01.pdf"])).pages
    assert where_her_id_is(english) < english.mediabox.width / 2 < where_her_id_is(hebrew)
    assert len(files.pages("sheets-to-sign-02.pdf")) == 1
    first, second = (" ".join(files.pages(f"closing-0{n}.pdf")) for n in (1, 2))
    assert (first.count("Household 4"), second.count("Household 4")) == (2, 1)
