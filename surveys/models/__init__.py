from surveys.models.answers import Answer, Response, Survey
from surveys.models.links import Link, LinkGuesses
from surveys.models.messages import Message
from surveys.models.replies import Need, Reply, StatedLimit
from surveys.models.valuations import StoredPremium, StoredValuation

__all__ = [
    "Answer",
    "Link",
    "LinkGuesses",
    "Message",
    "Need",
    "Reply",
    "Response",
    "StatedLimit",
    "StoredPremium",
    "StoredValuation",
    "Survey",
]
