from typing import Any

from ._messages import message_class, to_dict


class IdemError(RuntimeError):
    """Any failure of a call. `code` is a gRPC status, such as `"already_exists"`."""

    def __init__(self, message: str, code: str = "unknown") -> None:
        super().__init__(message)
        self.code = code


class InvalidValueError(IdemError, ValueError):
    """A bad value. `index` counts from 0 in the input that you gave, and `reason` is a word such as `"syntax"`."""

    def __init__(self, cause: str, index: int, reason: str) -> None:
        super().__init__(f"the value at index {index}: {cause}", "invalid_argument")
        self.cause = cause
        self.index = index
        self.reason = reason

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.cause, self.index, self.reason)


class NotFoundError(IdemError):
    """There is no such register, context or prefix."""


class UnavailableError(IdemError):
    """The server or its database stayed out of reach through all retries."""


class DeadlineError(IdemError):
    """The call's `timeout` has passed."""


class AccessError(IdemError):
    """There is no valid token, or it lacks the right."""


class RegisterReplacedError(IdemError):
    """The register was replaced or lost IDs during the call, so the IDs that the call gave before may be void."""


_by_code: dict[str, type[IdemError]] = {
    "not_found": NotFoundError,
    "unavailable": UnavailableError,
    "deadline_exceeded": DeadlineError,
    "unauthenticated": AccessError,
    "permission_denied": AccessError,
}


def at_index(error: InvalidValueError, index: int) -> InvalidValueError:
    return InvalidValueError(error.cause, index, error.reason)


def from_rejection(rejection: Any) -> InvalidValueError:
    return InvalidValueError(rejection.message, rejection.index, to_dict(rejection)["reason"] or "unknown")


def from_grpc(error: Any) -> IdemError:
    trailers = dict(error.trailing_metadata() or ())
    for detail in message_class("status.Status").FromString(trailers.get("grpc-status-details-bin", b"")).details:
        if detail.type_url.endswith("idem.v1.Rejection"):
            return from_rejection(message_class("idem.v1.Rejection").FromString(detail.value))
    code = error.code().name.lower()
    return _by_code.get(code, IdemError)(error.details() or code, code)
