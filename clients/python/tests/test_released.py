from pathlib import Path

import idem_client
from idem_client import compat

RELEASED = Path(__file__).parents[3] / "test/released/python.txt"


def public_names():
    exported = {name: getattr(idem_client, name) for name in idem_client.__all__}
    exported |= {"compat.JsonRegister": compat.JsonRegister, "compat.UriRegister": compat.UriRegister}
    for name, kind in exported.items():
        yield name
        own = [base for base in kind.__mro__ if base.__module__.startswith("idem_client")]
        members = {member for base in own for member in [*vars(base), *vars(base).get("__annotations__", {})]}
        yield from (f"{name}.{member}" for member in sorted(members) if not member.startswith("_"))


def test_keeps_the_released_names():
    """A line may be added to the file, and never changed or removed."""
    assert list(public_names()) == RELEASED.read_text().splitlines()
