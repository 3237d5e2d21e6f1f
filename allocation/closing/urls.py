"""A project's pages after publication."""

from django.urls import path

from allocation.views import amendments, closing, closing_downloads

patterns = [
    path("amendments/", amendments.amendment_list, name="amendments"),
    path("amendments/record.json", closing_downloads.record_download, name="amendments_record"),
    path("amendments/new/<slug:kind>/", amendments.propose, name="propose"),
    path("amendments/<int:number>/", amendments.amendment_detail, name="amendment"),
    path(
        "amendments/<int:number>/consents/<int:owner_id>/",
        amendments.record_consent,
        name="record_consent",
    ),
    path("closing/", closing.acceptances, name="closing"),
    path("closing/majority/", closing.majority, name="majority"),
    path("closing/reminders/", closing.remind, name="remind_of_result"),
    path("closing/signatures/<int:owner_id>/", closing.signature, name="signature"),
    path("closing/ledger/", closing.ledger, name="ledger"),
    path("closing/documents/", closing.documents, name="closing_documents"),
    path("closing/documents.zip", closing_downloads.closing_download, name="closing_download"),
    path("archive/", closing.archive_project, name="archive"),
    path("unarchive/", closing.unarchive_project, name="unarchive"),
    path(
        "runs/<int:number>/replacement/<slug:plan>.csv",
        closing_downloads.replacement_download,
        name="replacement_csv",
    ),
]
