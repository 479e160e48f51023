"""SOAP 1.2: reading an envelope, and writing a reply or a fault."""

from collections.abc import Mapping
from http import HTTPStatus
import re
from typing import NamedTuple
from xml.etree.ElementTree import Element, ParseError, SubElement, tostring

from defusedxml.ElementTree import fromstring

ENVELOPE = "http://www.w3.org/2003/05/soap-envelope"
SCHEMA = "http://www.onvif.org/ver10/schema"
ERRORS = "http://www.onvif.org/ver10/error"
DEVICE = "http://www.onvif.org/ver10/device/wsdl"
MEDIA = "http://www.onvif.org/ver10/media/wsdl"
PTZ = "http://www.onvif.org/ver20/ptz/wsdl"
IMAGING = "http://www.onvif.org/ver20/imaging/wsdl"
_PREFIXES = {DEVICE: "tds", MEDIA: "trt", PTZ: "tptz", IMAGING: "timg"}
"""Small recorders look for these, and do not resolve namespaces."""

type Content = Mapping[str, object]
"""An element's children by name, in the schema's order.

``@name`` is an attribute, a list is the element repeated, and None leaves it out. A
name without a prefix is in ONVIF's common schema.
"""

_NOT_XML = re.compile("[^\t\n\r -\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")


class SoapError(Exception):
    """A request that is answered with a fault, because the client got it wrong."""

    code = "Sender"
    status = HTTPStatus.BAD_REQUEST

    def __init__(self, subcodes: str, reason: str) -> None:
        """Take ONVIF's names for the fault, such as ``InvalidArgVal/NoProfile``."""
        super().__init__(reason)
        self.subcodes = subcodes.split("/")


class ReceiverError(SoapError):
    """A sound request that cannot be carried out."""

    code = "Receiver"
    status = HTTPStatus.INTERNAL_SERVER_ERROR


class Envelope(NamedTuple):
    """A request. Only its body names the operation: ZoneMinder's header can differ."""

    namespace: str
    operation: str
    arguments: Element
    token: Element | None
    """Its WS-Security UsernameToken."""

    @property
    def has_token(self) -> bool:
        """Whether it logs in with a token, and not over HTTP."""
        return self.token is not None


def read_envelope(data: bytes) -> Envelope:
    """Return the parts of a request, or raise."""
    try:
        root: Element = fromstring(data, forbid_dtd=True)
    except ParseError, ValueError, LookupError:
        reason = "The request is not well-formed XML, or it has a DTD."
        raise SoapError("WellFormed", reason) from None
    arguments = root.find(f"{{{ENVELOPE}}}Body/*")
    if root.tag != f"{{{ENVELOPE}}}Envelope" or arguments is None:
        raise SoapError(
            "WellFormed", "The request is no SOAP 1.2 envelope with a body."
        )
    namespace, _, operation = arguments.tag.removeprefix("{").rpartition("}")
    token = root.find("{*}Header/{*}Security/{*}UsernameToken")
    return Envelope(namespace, operation, arguments, token)


def text_of(parent: Element, name: str) -> str:
    """Return the text of a child, whatever its namespace, or "" if there is none."""
    return parent.findtext(f"{{*}}{name}", "").strip()


def write_reply(request: Envelope, content: Content | None) -> bytes:
    """Return the response. The names at the top of ``content`` are the service's."""
    prefix = _PREFIXES[request.namespace]
    own = {f"{prefix}:{name}": value for name, value in (content or {}).items()}
    response = {f"{prefix}:{request.operation}Response": own}
    return _write(response, {f"xmlns:{prefix}": request.namespace})


def write_fault(error: SoapError) -> bytes:
    """Return the fault."""
    subcode: Content | None = None
    for name in reversed(error.subcodes):
        subcode = {"env:Value": f"ter:{name}", "env:Subcode": subcode}
    code = {"env:Value": f"env:{error.code}", "env:Subcode": subcode}
    reason = {"env:Text": {"@xml:lang": "en", "#text": error}}
    return _write({"env:Fault": {"env:Code": code, "env:Reason": reason}}, {})


def _write(body: Content, more: dict[str, str]) -> bytes:
    prefixes = {"xmlns:env": ENVELOPE, "xmlns:tt": SCHEMA, "xmlns:ter": ERRORS}
    root = Element("env:Envelope", prefixes | more)
    _fill(root, {"env:Body": body})
    data: bytes = tostring(root, "utf-8", xml_declaration=True)
    return data


def _fill(element: Element, content: Content) -> None:
    for name, values in content.items():
        for value in values if isinstance(values, list) else [values]:
            if value is None:
                continue
            if name == "#text":
                element.text = _text(value)
            elif name.startswith("@"):
                element.set(name[1:], _text(value))
            else:
                child = SubElement(element, name if ":" in name else f"tt:{name}")
                _fill(child, value if isinstance(value, Mapping) else {"#text": value})


def _text(value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    return _NOT_XML.sub("\ufffd", str(value))
