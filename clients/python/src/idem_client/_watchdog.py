import threading
from collections.abc import Iterator
from typing import Any

#: In seconds. A server sends a follower a response each second, unless it is busy for it.
_PATIENCE = 10


class Watchdog:
    """Cancels a follower's calls when they fall silent. Pings would not do, since a proxy answers them itself."""

    def __init__(self, most_seconds: float) -> None:
        self._least = self._patience = min(_PATIENCE, most_seconds)
        #: Whether it has cancelled the latest call.
        self.has_cancelled = False

    def watch(self, call: Any) -> Iterator[Any]:
        """The call's responses. The time that their reader takes does not count."""
        self.has_cancelled = False
        is_first = True
        while True:
            timer = threading.Timer(self._patience, self._cancel, [call])
            timer.daemon = True
            timer.start()
            try:
                response = next(call, None)
            finally:
                timer.cancel()
            if response is None:
                return
            # The first response is empty, and says nothing of how long a page takes.
            if not is_first:
                self._patience = self._least
            is_first = False
            yield response

    def _cancel(self, call: Any) -> None:
        self.has_cancelled = True
        # The server or the line may only be slow, and would then never get through.
        self._patience *= 2
        call.cancel()
