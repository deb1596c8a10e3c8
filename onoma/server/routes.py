"""The HTTP routes."""

import json
import logging
from collections.abc import Awaitable, Callable
from functools import partial
from importlib.resources import files
from pathlib import PurePath
from urllib.parse import parse_qs

from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.routing import Route

import onoma
from onoma.server import limits, openapi, reconciling, uploads
from onoma.server.guarding import RECONCILE, check_token, json_response
from onoma.server.keywords import ROUTES, Body, as_json, checked
from onoma.server.limits import Refusal
from onoma.server.workers import Workers

Handler = Callable[[Request], Awaitable[Response]]
_MEDIA = {
    ".html": "text/html",
    ".css": "text/css",
    ".js": "text/javascript",
    ".svg": "image/svg+xml",
}
_PARSED_AT_ONCE = 2**14  # bytes; a longer body is parsed off the event loop
_TABLE_ROUTES = ("page/read", "page/write")
log = logging.getLogger("onoma")


async def _body(request: Request, most: int) -> bytes:
    too_long = Refusal(413, f"a request here may have at most {most // 2**20} MB")
    if int(request.headers.get("content-length", 0)) > most:
        raise too_long
    data = bytearray()
    async for chunk in request.stream():
        data += chunk
        if len(data) > most:
            raise too_long
    return bytes(data)


def _answering(handler: Handler) -> Handler:
    """Every fault becomes an answer with its cause. Its text may hold a name, so is not logged."""

    async def answer(request: Request) -> Response:
        try:
            return await handler(request)
        except Refusal as refusal:
            response = json_response({"error": refusal.cause}, refusal.status)
            if refusal.status == 401:
                response.headers["WWW-Authenticate"] = "Bearer"
            return response
        except (onoma.OnomaError, ClientDisconnect) as error:
            return json_response({"error": str(error)}, 400)
        except Exception as error:
            log.error("a request met a fault in Onoma (%s)", type(error).__name__)
            return json_response({"error": f"a fault in Onoma ({error!r})"}, 500)

    return answer


def _fixed(content: bytes, media: str = "application/json") -> Handler:
    async def answer(_: Request) -> Response:
        return Response(content, media_type=media)

    return answer


def _no_route(_: Request, error: Exception) -> Response:
    assert isinstance(error, HTTPException)
    response = json_response({"error": f"{error.detail}; see /openapi.json"}, error.status_code)
    response.headers.update(error.headers or {})
    return response


class _Routes:
    def __init__(self, workers: Workers, token: str) -> None:
        self._workers = workers
        self._token = token

    def _authorise(self, request: Request) -> None:
        scheme, _, given = request.headers.get("authorization", "").partition(" ")
        check_token(given.strip() if scheme.lower() == "bearer" else "", self._token)

    async def _keywords(self, route: str, request: Request) -> Body:
        self._authorise(request)
        most = limits.MOST_TABLE_BYTES if route in _TABLE_ROUTES else limits.MOST_BYTES
        text = await _body(request, most)
        if len(text) < _PARSED_AT_ONCE:
            return checked(route, text)
        return await self._workers.short(checked, route, text)

    async def items(self, route: str, request: Request) -> Response:
        body = await self._keywords(route, request)
        values = body.pop("sentences" if route == "fill" else "names")
        items = await self._workers.items(route, body, values, request.is_disconnected)
        return Response(b'{"results": [' + items + b"]}", media_type="application/json")

    async def read_table(self, request: Request) -> Response:
        body = await self._keywords("page/read", request)
        return await self._workers.long(lambda: json_response(uploads.read(body)))

    async def write_table(self, request: Request) -> Response:
        data = await self._workers.long(
            uploads.written, await self._keywords("page/write", request)
        )
        headers = {"Content-Disposition": "attachment"}  # the page names the file
        return Response(data, headers=headers, media_type="application/octet-stream")

    async def about(self, request: Request) -> Response:
        self._authorise(request)
        service = self._workers.service
        return json_response(
            {
                "languages": {} if service.has_model else onoma.language_names(),
                "to": service.defaults.get("to", "en"),
                "source": service.defaults.get("source", ""),
                "known": 0 if service.known is None else len(service.known),
            }
        )

    async def reconcile(self, request: Request) -> Response:
        if request.method == "OPTIONS":
            return Response(status_code=204)
        check_token(request.path_params["token"].rstrip("/"), self._token)
        known = self._workers.service.known_list({})
        form = (await _body(request, limits.MOST_BYTES)).decode(errors="replace")
        fields = parse_qs(f"{request.url.query}&{form}")
        if "queries" not in fields:
            if request.method == "POST":
                raise Refusal(400, "the form field queries is missing")
            return json_response(reconciling.MANIFEST)
        queries = reconciling.queries_of(fields["queries"][0])
        found = {}
        # The index gives more candidates for a higher limit, so each limit is asked for apart.
        for limit in {limit for _, limit in queries.values()}:
            keys = [key for key in queries if queries[key][1] == limit]
            names = [queries[key][0] for key in keys]
            wanted = {"n": max(limit, 2)}
            items = await self._workers.items("match", wanted, names, request.is_disconnected)
            for key, item in zip(keys, json.loads(b"[" + items + b"]"), strict=True):
                found[key] = {"result": reconciling.candidates(item["matches"], limit, len(known))}
        return json_response({key: found[key] for key in queries})


def application(workers: Workers, token: str) -> Starlette:
    """The page's own files, the health route and the description need no token."""
    own = _Routes(workers, token)
    page = {
        f"/{file.name}": _fixed(file.read_bytes(), _MEDIA[PurePath(file.name).suffix])
        for file in (files("onoma.server") / "page").iterdir()
        if PurePath(file.name).suffix in _MEDIA
    }
    health = _fixed(as_json({"status": "ok", "version": onoma.__version__}))
    description = _fixed(as_json(openapi.description()))
    got: dict[str, Handler] = page | {"/": page["/index.html"], "/api/page/about": own.about}
    got |= {"/health": health, "/openapi.json": description}
    posted: dict[str, Handler] = {route: partial(own.items, route) for route in ROUTES}
    posted |= {"page/read": own.read_table, "page/write": own.write_table}
    routes = [Route(path, _answering(handler)) for path, handler in got.items()]
    routes += [Route(f"/api/{r}", _answering(h), methods=["POST"]) for r, h in posted.items()]
    methods = ["GET", "POST", "OPTIONS"]
    routes.append(Route(RECONCILE + "{token:path}", _answering(own.reconcile), methods=methods))
    return Starlette(routes=routes, exception_handlers={HTTPException: _no_route})
