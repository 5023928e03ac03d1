"""The client of Idem, which gives every URI and every JSON value one integer ID that never changes."""

import logging

from ._async_client import AsyncClient, AsyncJsonRegister, AsyncPrefixes, AsyncRegister
from ._cache import CacheStats
from ._client import Client, RegisterInfo
from ._connection import Retry, Tls
from ._errors import (
    AccessError,
    DeadlineError,
    IdemError,
    InvalidValueError,
    NotFoundError,
    RegisterReplacedError,
    UnavailableError,
)
from ._prefixes import Prefixes, PrefixRecord, StoreOutcome
from ._register import Entry, JsonRegister, Register

__all__ = [
    "AccessError",
    "AsyncClient",
    "AsyncJsonRegister",
    "AsyncPrefixes",
    "AsyncRegister",
    "CacheStats",
    "Client",
    "DeadlineError",
    "Entry",
    "IdemError",
    "InvalidValueError",
    "JsonRegister",
    "NotFoundError",
    "PrefixRecord",
    "Prefixes",
    "Register",
    "RegisterInfo",
    "RegisterReplacedError",
    "Retry",
    "StoreOutcome",
    "Tls",
    "UnavailableError",
]

logging.getLogger("idem_client").addHandler(logging.NullHandler())
