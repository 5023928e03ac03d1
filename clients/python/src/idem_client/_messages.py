"""The API's messages, from `api.binpb`, which `npm run generate` makes of `proto/`.

Unlike generated modules, descriptors in a pool of our own work with any recent protobuf, and beside a program's own
code for the same API.
"""

from importlib.resources import files
from typing import Any

from google.protobuf import descriptor_pb2, descriptor_pool, message_factory

_pool = descriptor_pool.DescriptorPool()
_files = descriptor_pb2.FileDescriptorSet.FromString((files("idem_client") / "api.binpb").read_bytes()).file

# All that is read of google.rpc.Status, in which an error's details come.
_status = _files.add(name="status.proto", syntax="proto3", package="status")
_field = descriptor_pb2.FieldDescriptorProto
_detail = _status.message_type.add(name="Detail")
_detail.field.add(name="type_url", number=1, type=_field.TYPE_STRING)
_detail.field.add(name="value", number=2, type=_field.TYPE_BYTES)
_status.message_type.add(name="Status").field.add(
    name="details", number=3, type_name="Detail", label=_field.LABEL_REPEATED
)

for _file in _files:
    _pool.AddSerializedFile(_file.SerializeToString())

#: By its name alone, each RPC's descriptor.
methods: dict[str, Any] = {
    method.name: _pool.FindMethodByName(f"idem.v1.{service.name}.{method.name}")
    for file in _files
    for service in file.service
    for method in service.method
}


def message_class(full_name: str) -> Any:
    return message_factory.GetMessageClass(_pool.FindMessageTypeByName(full_name))


def to_dict(message: Any) -> dict[str, Any]:
    """Every field, in plain types. A value of an enum is a word, as `iri` is for SYNTAX_IRI."""

    def plain(field: Any, value: Any) -> Any:
        if hasattr(value, "append"):
            return [plain(field, item) for item in value]
        if field.message_type:
            return to_dict(value)
        if field.enum_type:
            names = field.enum_type.values_by_number
            start = len(names[0].name.removesuffix("UNSPECIFIED"))
            return names[value].name[start:].lower() if value and value in names else None
        return value

    return {
        field.name: None
        if field.has_presence and not message.HasField(field.name)
        else plain(field, getattr(message, field.name))
        for field in message.DESCRIPTOR.fields
    }
