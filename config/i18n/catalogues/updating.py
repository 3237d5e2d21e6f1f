"""Read a language's catalogue, bring it up to date and write it."""

from io import BytesIO
from pathlib import Path

from babel import Locale
from babel.messages import Catalog
from babel.messages.pofile import read_po, write_po

# Dates would change the file at each update, and the others would hold Babel's dummy values.
OMITTED_HEADERS = (
    b'"Project-Id-Version:',
    b'"Report-Msgid-Bugs-To:',
    b'"POT-Creation-Date:',
    b'"PO-Revision-Date:',
    b'"Last-Translator:',
    b'"Language-Team:',
    b'"Generated-By:',
)


def read_catalogue(path: Path) -> Catalog:
    with path.open("rb") as file:
        return read_po(file, abort_invalid=True)


def new_catalogue(locale: Locale) -> Catalog:
    comment = f"# Fairflat in {locale.english_name}."
    return Catalog(locale, header_comment=comment, fuzzy=False)


def update_catalogue(catalogue: Catalog, source: Catalog) -> None:
    """Keep translations, add new messages and drop those that the source no longer has."""
    earlier = list(catalogue)[1:]
    for message in earlier:
        catalogue.delete(message.id, message.context)
    known = {(message.context, message.id): message for message in earlier}
    for wanted in list(source)[1:]:
        message = catalogue.add(
            wanted.id,
            ("",) * catalogue.num_plurals if wanted.pluralizable else "",
            wanted.locations,
            auto_comments=wanted.auto_comments,
            context=wanted.context,
        )
        if kept := known.get((wanted.context, wanted.id)):
            message.string, message.user_comments = kept.string, kept.user_comments
            message.flags |= kept.flags & {"fuzzy"}


def write_catalogue(catalogue: Catalog, path: Path) -> None:
    buffer = BytesIO()
    write_po(buffer, catalogue, width=0, ignore_obsolete=True, include_lineno=False)
    lines = buffer.getvalue().rstrip().splitlines()
    # A running site may start a process that reads the file at any moment.
    partial = path.with_suffix(".partial")
    partial.write_bytes(
        b"".join(line + b"\n" for line in lines if not line.startswith(OMITTED_HEADERS))
    )
    partial.replace(path)
