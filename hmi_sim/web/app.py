"""The web application, put together."""

import mimetypes
from pathlib import Path
from typing import Final

from fastapi import FastAPI, Request, Response
from fastapi.responses import JSONResponse
from fastapi.staticfiles import StaticFiles
from starlette.requests import ClientDisconnect

from hmi_sim.refusal import Refused, reason_for
from hmi_sim.web import competence, downloads, instructing, live, operating
from hmi_sim.web.requests import Site
from softplc.errors import InputError

STATIC: Final = Path(__file__).parents[1] / "static"

# Windows takes these from its registry, where other programs often leave them wrong.
_MEDIA_TYPES: Final = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}


async def _refuse(_: Request, error: Exception) -> Response:
    if not isinstance(error, InputError):
        return Response(status_code=400)
    reason = {key: text.encode(errors="replace").decode() for key, text in reason_for(error).items()}
    status = error.status if isinstance(error, Refused) else 400
    return JSONResponse(reason, status)


async def _alive() -> dict[str, bool]:
    return {"alive": True}


def create_app(site: Site) -> FastAPI:
    for extension, media_type in _MEDIA_TYPES.items():
        mimetypes.add_type(media_type, extension)
    app = FastAPI(openapi_url=None, exception_handlers={InputError: _refuse, ClientDisconnect: _refuse})
    app.state.site = site
    for routes in (competence, operating, instructing, downloads, live):
        app.include_router(routes.router, prefix="/api")
    app.add_api_route("/healthz", _alive)
    app.mount("/", StaticFiles(directory=STATIC, html=True))
    return app
