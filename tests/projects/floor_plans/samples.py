"""The smallest files of each kind."""

import io
from base64 import b64decode

import segno

PDF = b"%PDF-1.4\n1 0 obj<</Type/Catalog>>endobj\ntrailer<</Root 1 0 R>>\n%%EOF\n"
JPEG = b"\xff\xd8\xff\xe0\0\x10JFIF\0\1\1\0\0\1\0\1\0\0\xff\xda\0\x08\1\1\0\0?\0\x7f\xff\xd9"
WEBP = b64decode("UklGRhoAAABXRUJQVlA4TA0AAAAvAAAAEAcQERGIiP4HAA==")


def png(text="plan"):
    file = io.BytesIO()
    segno.make(text).save(file, kind="png", scale=8)
    return file.getvalue()
