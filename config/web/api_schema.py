"""How the OpenAPI schema is written."""

from config import VERSION

SCHEMA = {
    "TITLE": "Fairflat API",
    "VERSION": VERSION,
    "DESCRIPTION": (
        "All that a project manager or an admin does on the pages, under the same permissions.\n\n"
        "Make a token under **My account**, and send it as `Authorization: Bearer <token>`. "
        "To try requests from this page, give it to **Authorize**. They act on real projects.\n\n"
        "An `id` is Fairflat's number for a record, and goes in addresses. A `key` is your own "
        "id for an apartment or an owner, as in spreadsheets: `old`, `new`, `owner` and `pinned` "
        "hold keys. A payment above zero is one that the owner receives."
    ),
    "COMPONENT_SPLIT_REQUEST": True,
    "ENUM_GENERATE_CHOICE_DESCRIPTION": False,
    "SORT_OPERATIONS": False,
    "SORT_OPERATION_PARAMETERS": False,
    # Choices stay beside their fields: as components, they would need names that are frozen too.
    "POSTPROCESSING_HOOKS": ["drf_spectacular.hooks.postprocess_schema_enum_id_removal"],
}
