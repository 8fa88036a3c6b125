"""Insert or update many rows. With `bulk_create`, building the SQL took a third of a harvest's time."""

import json
from collections.abc import Mapping, Sequence
from typing import Any

from django.db import connection, models


def upsert(model: type[models.Model], rows: Sequence[Mapping[str, Any]], unique: Sequence[str]) -> None:
    """The rows share their keys, which are column names. Other columns get their default, or keep what they have."""
    if not rows:
        return
    fields = [field for field in model._meta.concrete_fields if not field.primary_key]
    defaults = {field.attname: field.get_default() for field in fields}
    json_positions = [position for position, field in enumerate(fields) if isinstance(field, models.JSONField)]

    def values(row: Mapping[str, Any]) -> list[Any]:
        cells = list({**defaults, **row}.values())
        for position in json_positions:
            cells[position] = json.dumps(cells[position])
        return cells

    quote = connection.ops.quote_name
    renewed = (f"{quote(name)} = EXCLUDED.{quote(name)}" for name in rows[0] if name not in unique)
    statement = (
        f"INSERT INTO {quote(model._meta.db_table)} ({', '.join(map(quote, defaults))}) "
        f"VALUES ({', '.join(['%s'] * len(fields))}) "
        f"ON CONFLICT ({', '.join(map(quote, unique))}) DO UPDATE SET {', '.join(renewed)}"
    )
    with connection.cursor() as cursor:
        cursor.executemany(statement, [values(row) for row in rows])
