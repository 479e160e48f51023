"""Between a typed value and its JSON, keeping the keys that the type does not know."""

from functools import cache
import json
from typing import Any

from mashumaro.codecs import BasicDecoder, BasicEncoder
from mashumaro.dialect import Dialect

from ..store.records_table import DamagedRow, members

UNREADABLE = (ValueError, TypeError, LookupError, AttributeError)


class Codec:
    """The stored form of one type."""

    def __init__(self, kind: Any, sparse: bool, row_id: tuple[str, ...]) -> None:
        """Use `codec`, since building one takes milliseconds."""

        class Stored(Dialect):
            omit_default = sparse
            serialization_strategy = {frozenset: {"serialize": sorted}}  # noqa: RUF012

        self._decode = BasicDecoder(kind).decode
        self._encode = BasicEncoder(kind, default_dialect=Stored).encode
        self._row_id = row_id

    def decode(self, stored: Any) -> Any:
        """Return the value, or raise one of the `UNREADABLE`."""
        if any(isinstance(row, DamagedRow) for row in members(stored).values()):
            raise ValueError
        return self._decode(stored)

    def encode(self, value: Any, stored: Any = None) -> Any:
        """Return a value as it is stored, in place of what is ``stored`` now."""
        new = json.loads(json.dumps(self._encode(value)))
        if stored is None:
            return new
        return self._keep_unknown(stored, self.encode(self.decode(stored)), new)

    def _keep_unknown(self, stored: Any, known: Any, new: Any) -> Any:
        """Add to ``new`` whatever ``stored`` has and ``known``, our view of it, lacks."""
        if stored == known or not type(stored) is type(known) is type(new):
            return new
        if isinstance(new, dict):
            return {key: stored[key] for key in stored if key not in known} | {
                key: self._keep_unknown(stored.get(key), known.get(key), value)
                for key, value in new.items()
            }
        if isinstance(new, list):
            rows = {self._id(k): (s, k) for s, k in zip(stored, known, strict=False)}
            return [
                self._keep_unknown(*rows.get(self._id(row), (row, row)), row)
                for row in new
            ]
        return new

    def _id(self, row: Any) -> str:
        if isinstance(row, dict) and self._row_id and row.keys() >= set(self._row_id):
            return repr([row[name] for name in self._row_id])
        return repr(row)


@cache
def codec(kind: Any, sparse: bool, row_id: tuple[str, ...]) -> Codec:
    """Return the codec of a type."""
    return Codec(kind, sparse, row_id)
