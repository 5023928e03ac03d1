import logging
import math
import random
import re
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import urlsplit

import grpc

from ._errors import DeadlineError, IdemError, UnavailableError, from_grpc
from ._forks import forks
from ._messages import message_class, methods
from ._per_process import PerProcess
from ._watchdog import Watchdog

log = logging.getLogger("idem_client")

#: Of a call that a task awaits: when it was made, and what is set if the task is cancelled.
awaited: ContextVar[tuple[float, threading.Event] | None] = ContextVar("awaited", default=None)

Token = str | Callable[[], str] | None

_OPTIONS = [
    ("grpc.max_receive_message_length", -1),
    ("grpc.enable_retries", 0),
    ("grpc.http2.max_pings_without_data", 0),
    ("grpc.use_local_subchannel_pool", 1),
    ("grpc.initial_reconnect_backoff_ms", 100),
    ("grpc.max_reconnect_backoff_ms", 1000),
]


@dataclass(frozen=True)
class Tls:
    """In PEM: the authority of the server's certificate; and for mutual TLS, a certificate with its key."""

    ca: bytes | None = None
    cert: bytes | None = None
    key: bytes | None = field(default=None, repr=False)


@dataclass(frozen=True)
class Retry:
    """Times are in seconds. The delay doubles with each retry, up to `max_delay`, and is jittered."""

    retries: int = 8
    delay: float = 0.1
    max_delay: float = 5
    attempt_timeout: float = 60


class Deadline:
    """When a call of the user's, with all its requests, must end."""

    def __init__(self, timeout: float | None) -> None:
        self._timeout = timeout
        start, self._cancelled = awaited.get() or (time.monotonic(), threading.Event())
        self._end = None if timeout is None else start + timeout

    def left(self) -> float | None:
        if self._cancelled.is_set():
            raise IdemError("the call was cancelled", "cancelled")
        if self._end is None:
            return None
        left = self._end - time.monotonic()
        if left <= 0:
            raise DeadlineError(f"no answer within the timeout of {self._timeout} s", "deadline_exceeded")
        return left

    def sleep(self, seconds: float) -> None:
        self._cancelled.wait(min(seconds, self.left() or seconds))


class Connection(PerProcess):
    """Makes calls, and retries those that may be."""

    def __init__(self, url: str, token: Token, tls: Tls | None, retry: Retry) -> None:
        parts = urlsplit(url)
        if parts.scheme not in ("http", "https") or not parts.hostname or "@" in parts.netloc:
            raise ValueError(
                "expected the URL of an Idem server, such as http://127.0.0.1:4336, with no user or password"
            )
        if tls and parts.scheme == "http":
            raise ValueError("tls needs a URL that starts with https://")
        self._url = url
        self._target = parts.netloc if parts.port else f"{parts.netloc}:{443 if parts.scheme == 'https' else 80}"
        self._path = parts.path.rstrip("/")
        self._tls = (tls or Tls()) if parts.scheme == "https" else None
        self._token = token
        #: It may give each thread or task another token, so their calls cannot share a request.
        self.has_token_function = callable(token)
        self._retry = retry
        self.is_closed = False
        self._channel: grpc.Channel | None = None
        self._of_followers: set[grpc.Channel] = set()
        super().__init__(url, token, tls, retry)

    def _start_afresh(self) -> None:
        self._lock = threading.Lock()
        forks.inherited.extend(filter(None, [self._channel, *self._of_followers]))
        self._channel, self._of_followers = None, set()

    def close(self) -> None:
        # Other tasks of this process have the same one.
        if self.is_copy:
            return
        self.is_closed = True
        with self._lock:
            for channel in filter(None, [self._channel, *self._of_followers]):
                channel.close()

    def check_usable(self) -> None:
        if self.is_closed:
            raise IdemError("the client is closed", "cancelled")
        if forks.obstacle:
            raise IdemError(
                f'{forks.obstacle}; use multiprocessing.get_context("spawn"), or fork before the first call',
                "failed_precondition",
            )

    def call(self, rpc: str, fields: dict[str, Any], deadline: Deadline) -> Any:
        return self.start(rpc, fields, deadline)()

    def start(self, rpc: str, fields: dict[str, Any], deadline: Deadline, more: bytes = b"") -> Callable[[], Any]:
        """Sends a request, and gives the function that waits for its response. `more` has fields that are encoded."""
        request = _encode(rpc, fields) + more
        is_idempotent = methods[rpc].GetOptions().idempotency_level != 0

        def send() -> Any:
            limit = self._retry.attempt_timeout if is_idempotent else None
            timeout = min((seconds for seconds in (deadline.left(), limit) if seconds), default=None)
            return self._send(rpc, request, timeout)

        first = send()

        def wait() -> Any:
            future = first
            failures = 0
            while True:
                try:
                    return future.result()
                except grpc.FutureCancelledError:
                    raise IdemError("the client is closed", "cancelled") from None
                except grpc.RpcError as error:
                    failures += 1
                    self._wait_or_raise(error, failures, deadline, is_idempotent)
                future = send()

        return wait

    def stream(self, rpc: str, fields: dict[str, Any], deadline: Deadline) -> Iterator[Any]:
        """After a lost connection it sends `fields` again, so keep them such that they go on from the last response."""
        failures = 0
        while True:
            request = _encode(rpc, fields)
            responses = self._send(rpc, request, deadline.left())
            try:
                for response in responses:
                    failures = 0
                    yield response
                return
            except grpc.RpcError as error:
                failures += 1
                self._wait_or_raise(error, failures, deadline, True)
            finally:
                responses.cancel()

    def follow(self, rpc: str, fields: dict[str, Any], deadline: Deadline) -> Iterator[Any]:
        """`stream` for a call with no end. Once it has had a response, it never runs out of retries."""
        watchdog = Watchdog(self._retry.attempt_timeout)
        failures = 0
        is_answered = False
        while True:
            request = _encode(rpc, fields)
            try:
                with self._own_channel() as channel:
                    for response in watchdog.watch(self._send(rpc, request, deadline.left(), channel)):
                        failures, is_answered = 0, True
                        yield response
                return
            except grpc.RpcError as failure:
                failures += 1
                self.check_usable()
                deadline.left()
                if watchdog.has_cancelled:
                    error: IdemError = UnavailableError("the connection has fallen silent", "unavailable")
                else:
                    error = self._transient_or_raise(failure, True)
                self._back_off(error, failures, deadline, is_answered)

    @contextmanager
    def _own_channel(self) -> Iterator[grpc.Channel]:
        """On the shared one, a new attempt would go over the same dead connection."""
        self.check_usable()
        with self._lock:
            channel = self._open()
            self._of_followers.add(channel)
        try:
            yield channel
        finally:
            # With no lock, since the garbage collector may end a follower on a thread that holds it.
            self._of_followers.discard(channel)
            # Closing waits for gRPC's thread, which a fork lacks, and which has stopped when Python exits.
            if not sys.is_finalizing() and channel not in forks.inherited:
                channel.close()

    def _wait_or_raise(self, failure: Any, failures: int, deadline: Deadline, is_idempotent: bool) -> None:
        deadline.left()
        self._back_off(self._transient_or_raise(failure, is_idempotent), failures, deadline)

    def _transient_or_raise(self, failure: Any, is_idempotent: bool) -> IdemError:
        error = from_grpc(failure)
        # A proxy resets the stream when it loses its server, and grpcio has no code for that.
        if error.code in ("internal", "cancelled", "unknown") and re.match(
            "Received RST_STREAM|Stream removed", str(error)
        ):
            error = UnavailableError(str(error), "unavailable")
        is_hopeless = ("grpc-retry-pushback-ms", "-1") in tuple(failure.trailing_metadata() or ())
        if error.code not in ("unavailable", "deadline_exceeded") or is_hopeless or not is_idempotent:
            raise error from None
        # grpcio gives every failure to connect one code, and has BoringSSL's reason only within its message.
        if re.search("CERTIFICATE_VERIFY_FAILED|WRONG_VERSION_NUMBER|[Vv]erification [Cc]heck failed", str(error)):
            raise UnavailableError(f"TLS to {self._url} failed: {error}", "unavailable") from None
        return error

    def _back_off(self, error: IdemError, failures: int, deadline: Deadline, is_endless: bool = False) -> None:
        if failures > self._retry.retries and not is_endless:
            raise type(error)(f"no answer from {self._url} in {failures} attempts: {error}", error.code) from None
        delay = min(self._retry.max_delay, self._retry.delay * 2 ** min(failures - 1, 30)) * random.uniform(0.5, 1)
        log.warning("retrying in %.1f s: %r", delay, str(error))
        deadline.sleep(delay)

    def _metadata(self) -> tuple[tuple[str, str], ...]:
        token = self._token() if callable(self._token) else self._token
        if not token:
            return ()
        # gRPC's own error would show the token.
        if not re.fullmatch("[!-~]+", token):
            raise ValueError("a token must be printable ASCII, with no space or line end")
        return (("authorization", f"Bearer {token}"),)

    def _send(self, rpc: str, request: Any, timeout: float | None, channel: grpc.Channel | None = None) -> Any:
        """Gives a future, or for a stream an iterator."""
        self.check_usable()
        metadata = self._metadata()
        method = methods[rpc]
        path = f"{self._path}/{method.containing_service.full_name}/{rpc}"
        parse = message_class(method.output_type.full_name).FromString
        with self._lock:
            self.check_usable()
            if not channel:
                channel = self._channel = self._channel or self._open()
            if method.server_streaming:
                return forks.track(lambda: channel.unary_stream(path, None, parse)(request, timeout, metadata))
            return forks.track(lambda: channel.unary_unary(path, None, parse).future(request, timeout, metadata))

    def _open(self) -> grpc.Channel:
        # A stream has no limit on its time, so pings find out that its server has stopped answering.
        wait = math.ceil(self._retry.attempt_timeout * 1000)
        options = _OPTIONS + [
            (f"grpc.{name}_ms", wait) for name in ("keepalive_time", "keepalive_timeout", "http2.ping_timeout")
        ]
        if not self._tls:
            return grpc.insecure_channel(self._target, options)
        credentials = grpc.ssl_channel_credentials(self._tls.ca, self._tls.key, self._tls.cert)
        return grpc.secure_channel(self._target, credentials, options)


def _encode(rpc: str, fields: dict[str, Any]) -> bytes:
    return bytes(message_class(methods[rpc].input_type.full_name)(**fields).SerializeToString())
