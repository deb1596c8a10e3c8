"""What every request passes: the check of its Host, and the headers of its answer."""

import hmac
import ipaddress
import socket
from urllib.parse import urlsplit

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from onoma.server.keywords import as_json
from onoma.server.limits import Refusal

RECONCILE = "/reconcile/"
_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
    "require-trusted-types-for 'script'"
)
_ALWAYS = {
    "Content-Security-Policy": _POLICY,
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
    "Cache-Control": "no-store",
}
_FOR_ANY_ORIGIN = {
    "Access-Control-Allow-Origin": "*",
    "Access-Control-Allow-Methods": "GET, POST",
    "Access-Control-Allow-Headers": "*",
    "Access-Control-Allow-Private-Network": "true",
}


def json_response(value: object, status: int = 200) -> Response:
    """`value` as JSON."""
    return Response(as_json(value), status, media_type="application/json")


def check_token(given: str, token: str) -> None:
    """In a time that tells nothing of the token."""
    if not hmac.compare_digest(given.encode(errors="replace"), token.encode()):
        raise Refusal(401, "the token is missing or wrong")


def _address(host: str) -> ipaddress.IPv4Address | ipaddress.IPv6Address | None:
    try:
        return ipaddress.ip_address(host)
    except ValueError:
        return None


class Guard:
    """Refuses another site's name, which a page of that site could point at this machine."""

    def __init__(self, app: ASGIApp, host: str) -> None:
        self._app = app
        self._names = {host.lower(), "localhost", "127.0.0.1", "::1"}
        address = _address(host)
        if address and address.is_unspecified:
            self._names |= {socket.gethostname().lower(), socket.getfqdn().lower()}

    def _is_own(self, scope: Scope) -> bool:
        hosts = Headers(scope=scope).getlist("host")
        try:
            name = urlsplit(f"//{hosts[0]}").hostname if len(hosts) == 1 else None
        except ValueError:
            return False
        reached = scope["server"][0]  # the address that the client connected to
        return name in (*self._names, reached) and "@" not in hosts[0]

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                headers.update(_ALWAYS)
                if scope["path"].startswith(RECONCILE):
                    headers.update(_FOR_ANY_ORIGIN)
            await send(message)

        app = self._app
        if not self._is_own(scope):
            app = json_response({"error": "the Host header is not this service's; see --host"}, 400)
        await app(scope, receive, with_headers)
