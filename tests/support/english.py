"""Finding English on a page that should be in another language."""

import re
from html.parser import HTMLParser

# Addresses, ids, fingerprints and the names of formats are the same in every language.
NOT_WORDS = re.compile(r"\S*[@/_\d]\S*|\b[A-Z]+\b|Fairflat|Python|English|WebP")
# The log shows an entry's details as they were stored and hashed.
LOG_DETAIL = re.compile(r"[a-z_ ]+: ")
ENGLISH = re.compile(r"[A-Za-z]{3,}")
NOT_PROSE = {"code", "pre", "script"}
SPOKEN = {"alt", "aria-label", "placeholder", "title"}


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.texts, self.links, self.skipping = [], [], None
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        if tag in NOT_PROSE or ("lang", "en") in attrs:
            self.skipping = self.skipping or tag
        self.texts += [value for name, value in attrs if name in SPOKEN and value]
        if tag == "a":
            self.links.append(re.split("[?#]", dict(attrs).get("href", ""))[0])

    def handle_endtag(self, tag):
        if tag == self.skipping:
            self.skipping = None

    def handle_data(self, data):
        if not self.skipping:
            self.texts.append(data.strip())


def english_in(texts):
    prose = [text for text in texts if not LOG_DETAIL.match(text)]
    return [text for text in prose if ENGLISH.search(NOT_WORDS.sub("", text))]
