"""Reads a register a page at a time, and goes on from the last page after a lost connection."""

from collections.abc import Iterator, Sequence
from typing import Any

from ._batches import SameIdentity
from ._connection import Deadline
from ._errors import IdemError, RegisterReplacedError
from ._id_fetcher import IdFetcher
from ._values import OnErased


def export_pages(
    fetcher: IdFetcher, after_id: int, limit: int | None, follow: bool, on_erased: OnErased, deadline: Deadline
) -> Iterator[tuple[Sequence[int], Sequence[str]]]:
    """The IDs and the texts of each page. A follower gets an empty one each second."""
    if limit is not None and limit < 0:
        raise ValueError("limit must not be negative")
    # To a server 0 is no limit, and an older one knows of none.
    if limit == 0:
        return
    left = limit
    request: dict[str, Any] = {**fetcher.fields, "after_id": after_id, "limit": left, "follow": follow}
    too_old = "the server is too old to be followed"
    identity = SameIdentity()
    read = fetcher.connection.follow if follow else fetcher.connection.stream
    try:
        for page in read("Export" + fetcher.noun, request, deadline):
            if follow and not page.cursor:
                raise IdemError(too_old, "unimplemented")
            identity.check(page)
            if on_erased is not None:
                for id_ in page.erased_ids:
                    on_erased(id_)
            ids = page.ids[:left]
            yield ids, getattr(page, fetcher.field)[:left]
            left = None if left is None else left - len(ids)
            if left == 0:
                return
            request.update(after_id=max(ids, default=request["after_id"]), limit=left, cursor=page.cursor or None)
    except IdemError as error:
        # The server's words for a register that is no longer the one that was read so far.
        if error.code == "aborted" or (request.get("cursor") and error.code in ("failed_precondition", "data_loss")):
            fetcher.forget()
            raise RegisterReplacedError(str(error), error.code) from None
        raise
    if follow:
        raise IdemError(too_old, "unimplemented")
