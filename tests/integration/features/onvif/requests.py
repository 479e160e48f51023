"""Requests that are written out, for what no client library would send."""

from base64 import b64encode
from dataclasses import dataclass
from datetime import timedelta
from hashlib import sha1
from itertools import count
from typing import Any

from aiohttp import encode_basic_auth
from homeassistant.util import dt as dt_util
from lxml import etree

NAMESPACES = {
    "device": "http://www.onvif.org/ver10/device/wsdl",
    "media": "http://www.onvif.org/ver10/media/wsdl",
    "ptz": "http://www.onvif.org/ver20/ptz/wsdl",
    "imaging": "http://www.onvif.org/ver20/imaging/wsdl",
}
WSS = "http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss"
SPACES = "http://www.onvif.org/ver10/tptz/PanTiltSpaces"
RIGHT = '<Velocity><PanTilt x="0.5" y="0"/></Velocity>'
_nonces = count()


@dataclass
class Reply:
    status: int
    body: bytes

    def find(self, name):
        return etree.fromstring(self.body).find(f".//{{*}}{name}")

    def text(self, name):
        return None if (found := self.find(name)) is None else found.text

    @property
    def fault(self):
        """The subcodes of its fault, such as ``InvalidArgVal/NoProfile``."""
        values = etree.fromstring(self.body).iterfind(".//{*}Subcode/{*}Value")
        return "/".join(value.text.removeprefix("ter:") for value in values)


@dataclass
class Client:
    http: Any
    username: str
    password: str

    def token(self, *, nonce=None, age=0, as_text=False):
        nonce = b"%016d" % next(_nonces) if nonce is None else nonce
        created = (dt_util.utcnow() - timedelta(seconds=age)).isoformat()
        digest = sha1(nonce + created.encode() + self.password.encode()).digest()
        kind, proof = (
            ("Text", self.password)
            if as_text
            else ("Digest", b64encode(digest).decode())
        )
        return (
            f'<Security xmlns="{WSS}-wssecurity-secext-1.0.xsd"><UsernameToken>'
            f"<Username>{self.username}</Username>"
            f'<Password Type="{WSS}-username-token-profile-1.0#Password{kind}">'
            f"{proof}</Password><Nonce>{b64encode(nonce).decode()}</Nonce>"
            f'<Created xmlns="{WSS}-wssecurity-utility-1.0.xsd">{created}</Created>'
            "</UsernameToken></Security>"
        )

    def basic(self, **headers):
        """Return the options of a request for a picture."""
        login = encode_basic_auth(self.username, self.password)
        return {"headers": {"Authorization": login, **headers}}

    def envelope(self, operation, arguments="", token=None):
        service, name = operation.split(".")
        return (
            '<s:Envelope xmlns:s="http://www.w3.org/2003/05/soap-envelope">'
            f"<s:Header>{self.token() if token is None else token}</s:Header><s:Body>"
            f'<{name} xmlns="{NAMESPACES[service]}">{arguments}</{name}>'
            "</s:Body></s:Envelope>"
        ).encode()

    async def post(self, data, path="/onvif/device_service", **more):
        response = await self.http.post(path, data=data, **more)
        return Reply(response.status, await response.read())

    async def ask(self, operation, arguments="", token=None, **more):
        return await self.post(self.envelope(operation, arguments, token), **more)

    async def do(self, operation, arguments=""):
        reply = await self.ask(operation, arguments)
        assert reply.status == 200, reply.body
        return reply
