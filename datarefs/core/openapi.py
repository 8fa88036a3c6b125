"""Which routes are public, and so must keep working. All others are marked as internal in the OpenAPI schema."""

from typing import Any

INTERNAL = "Internal"
INTRODUCTION = """\
DataRefs finds the datasets that papers refer to, and publishes the links.

Send a token from your [account page](/account) as `Authorization: Bearer TOKEN`. On this page, your login is enough.
Offsets are Unicode code points into a paper's text. An error has a `detail`, or a list of problems for each field.

The routes under *Internal* serve the app's own screens, and keep only their addresses and fields. Any route may gain
fields.
"""

# For each group: what it is for, and its routes with their summaries.
PUBLIC: dict[str, tuple[str, dict[str, str]]] = {
    "Linking": (
        "Answers at once, and stores nothing",
        {
            "POST link/": "Find the datasets in a file or text",
            "GET lookup/": "Find the records for a name",
        },
    ),
    "Papers": (
        "The library, where papers are linked in the background for curators to review",
        {
            "GET papers/": "List and search the papers",
            "POST papers/": "Add papers",
            "GET papers/{id}/": "A paper's metadata and state",
            "PATCH papers/{id}/": "Edit or assign a paper",
            "DELETE papers/{id}/": "Delete a paper",
            "POST papers/{id}/fetch-metadata/": "Fetch a paper's metadata",
            "GET papers/{id}/original/": "The uploaded file",
            "POST papers/{id}/retry/": "Link a paper again",
            "GET papers/{id}/text/": "The text that offsets refer to",
        },
    ),
    "Uses": (
        "Which studies a paper uses, mentions or cites",
        {
            "GET papers/{id}/uses/": "List a paper's uses",
            "PUT papers/{id}/uses/{study}/": "Set a paper's use of a study",
            "DELETE papers/{id}/uses/{study}/": "Remove a paper's use of a study",
        },
    ),
    "Studies": (
        "The surveys and statistics that papers use, with or without records in the registry",
        {
            "GET studies/": "List and search the studies",
            "GET studies/{id}/": "A study's names, and how many papers use it",
        },
    ),
    "Exports": (
        "The links, in the formats that the field takes",
        {
            "GET export/": "Export all papers, or those that pass filters",
            "POST export/": "Export a selection of papers",
            "GET papers/{id}/export/": "Export one paper",
        },
    ),
    "Reconciliation": (
        "The Reconciliation Service API 0.2, for OpenRefine",
        {
            "GET reconcile/{key}/": "The manifest",
            "POST reconcile/{key}/": "Match a batch of names",
            "GET reconcile/{key}/preview/": "Preview a record",
            "GET reconcile/{key}/suggest/entity/": "Suggest records",
            "GET reconcile/{key}/suggest/property/": "Suggest properties",
            "GET reconcile/{key}/suggest/type/": "Suggest types",
        },
    ),
    "Citing": (
        "Learning from examples how to cite the parts of XML files",
        {
            "GET collections/": "List the collections",
            "POST collections/": "Create a collection",
            "GET collections/{id}/": "A collection's training and validation figures",
            "POST collections/{id}/files/": "Add an XML file",
            "GET collections/{id}/files/": "List a collection's files",
            "POST collections/{id}/examples/": "Add examples, and learn from them",
            "GET collections/{id}/examples/": "List the examples, and how each was understood",
            "GET collections/{id}/model/": "The learned model",
            "GET collection-files/{id}/citation/": "Cite one node or several",
            "POST collections/{id}/resolve/": "Resolve a machine-readable citation",
        },
    ),
    "Publishing": (
        "A paper's references, and its public record",
        {
            "GET papers/{id}/references/download/": "Download a paper's references",
            "GET papers/{id}/publication/": "Whether a paper is public, and where",
            "PUT papers/{id}/publication/": "Publish a paper",
            "DELETE papers/{id}/publication/": "Withdraw a paper",
        },
    ),
    "Tokens": (
        "Your own API tokens",
        {
            "GET tokens/": "List your tokens",
            "POST tokens/": "Create a token",
            "DELETE tokens/{id}/": "Revoke a token",
        },
    ),
}


def mark_public_routes(result: dict[str, Any], **_: Any) -> dict[str, Any]:
    """A postprocessing hook of drf-spectacular."""
    public = {route: (tag, summary) for tag, (_, routes) in PUBLIC.items() for route, summary in routes.items()}
    for path, operations in result["paths"].items():
        for method, operation in operations.items():
            if listed := public.get(f"{method.upper()} {path.removeprefix('/api/')}"):
                operation |= {"tags": [listed[0]], "summary": listed[1]}
            else:
                operation |= {"tags": [INTERNAL], "x-internal": True}
    result["tags"] = [
        *({"name": tag, "description": description} for tag, (description, _) in PUBLIC.items()),
        {"name": INTERNAL, "description": "These serve the app's own screens. Build on the others"},
    ]
    return result
