"""Messages in and out. pygls's own loop leaves a broken request unanswered, and reads a body of any size."""

import json
import threading
from collections.abc import Generator
from contextlib import suppress
from typing import IO, Any

from lsprotocol import types
from pygls.protocol import LanguageServerProtocol, lsp_method

from spellapp.errors import SpellappError
from spellapp.files.reading import MEGABYTE
from spellapp.project.settings import value_at

_LARGEST_MESSAGE = 100 * MEGABYTE
_LONGEST_HEADER = 1000


class Protocol(LanguageServerProtocol):
    @lsp_method(types.TEXT_DOCUMENT_DID_OPEN)
    def lsp_text_document__did_open(self, params: Any) -> Generator[Any, Any, None]:
        """pygls is to keep no copy: it rewrites all of it at each change, and ends lines at form feeds."""
        yield self.fm.features[types.TEXT_DOCUMENT_DID_OPEN], (params,), None

    @lsp_method(types.TEXT_DOCUMENT_DID_CHANGE)
    def lsp_text_document__did_change(self, params: Any) -> Generator[Any, Any, None]:
        yield self.fm.features[types.TEXT_DOCUMENT_DID_CHANGE], (params,), None


class Writer:
    """Two threads write. If the client has gone, its end of our input has closed too, and that stops us."""

    def __init__(self, stream: IO[bytes]) -> None:
        self._stream = stream
        self._writing = threading.Lock()

    def write(self, data: bytes) -> None:
        with self._writing, suppress(OSError, ValueError):
            self._stream.write(data)
            self._stream.flush()

    def send(self, **message: object) -> None:
        """Send a message that is plain JSON already, and needs no converting by pygls."""
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))

    def close(self) -> None:
        """This does nothing: whoever opened the stream closes it."""


def converse(protocol: Protocol, reader: IO[bytes], writer: Writer) -> None:
    """Handle messages until the input ends. Every request gets an answer."""
    stage = ""
    while (body := _next_body(reader)) is not None:
        try:
            fields = json.loads(body)
        except (ValueError, RecursionError) as error:
            writer.send(id=None, error={"code": types.ErrorCodes.ParseError, "message": f"not JSON: {error}"})
            continue
        fields = fields if isinstance(fields, dict) else {"id": None, "method": ""}
        method = fields.get("method")
        refusal = _refusal(fields, stage, protocol)
        if not refusal:
            try:
                if fields.get("params"):
                    fields["params"] = _trimmed(fields["method"], fields["params"])
                message = protocol.structure_message(fields)
            except Exception:  # pygls wraps whatever cattrs raised
                refusal = types.ErrorCodes.InvalidParams, f"these are not the parameters of {method}"
            else:
                protocol.handle_message(message)
                stage = method if method in (types.INITIALIZE, types.SHUTDOWN) else stage
        if refusal and "id" in fields and method is not None:
            writer.send(id=fields["id"], error={"code": refusal[0], "message": refusal[1]})


def _refusal(fields: dict[str, Any], stage: str, protocol: Protocol) -> tuple[int, str] | None:
    method = fields.get("method")
    if fields.get("jsonrpc") != "2.0":
        return types.ErrorCodes.InvalidRequest, "not a JSON-RPC 2.0 message"
    if not stage and method not in (types.INITIALIZE, types.EXIT):
        return types.ErrorCodes.ServerNotInitialized, "`initialize` comes first"
    if stage == types.SHUTDOWN and method != types.EXIT:
        return types.ErrorCodes.InvalidRequest, "the server is shut down"
    if stage and method == types.INITIALIZE:
        return types.ErrorCodes.InvalidRequest, "`initialize` may come only once"
    if "method" in fields and not isinstance(method, str):
        return types.ErrorCodes.InvalidRequest, "a method's name must be a string"
    if method is not None and method not in protocol.fm.features | protocol.fm.builtin_features:
        return types.ErrorCodes.MethodNotFound, f"there is no method {method}"
    return None


def _next_body(reader: IO[bytes]) -> bytes | None:
    length = None
    while line := reader.readline(_LONGEST_HEADER):
        name, colon, value = line.lower().partition(b":")
        if name == b"content-length" and value.strip().isdigit():
            length = int(value)
        elif not line.strip() and length is not None:
            if length > _LARGEST_MESSAGE:
                raise SpellappError(f"a message is larger than {_LARGEST_MESSAGE // MEGABYTE} MB, the limit")
            body = reader.read(length)
            return body if len(body) == length else None
        elif line.strip() and not (colon and name == b"content-type"):
            raise SpellappError("the input is not the language server protocol: a Content-Length is missing")
    return None


def _trimmed(method: str, params: Any) -> Any:
    """Drop the parts that we do not use, since pygls refuses a whole message for one unknown value."""
    if not isinstance(params, dict):
        return params
    if method == types.INITIALIZE:
        kept = "processId", "rootUri", "rootPath", "workspaceFolders", "initializationOptions"
        return {key: params[key] for key in kept if key in params} | {"capabilities": _capabilities(params)}
    if method == types.TEXT_DOCUMENT_CODE_ACTION:
        return params | {"context": {"diagnostics": [], "only": value_at(params, "context", "only")}}
    if method == types.TEXT_DOCUMENT_COMPLETION:
        return params | {"context": None}
    return params


def _capabilities(params: dict[str, Any]) -> dict[str, Any]:
    def known(values: tuple[str, ...], *keys: str) -> list[str]:
        given = value_at(params, "capabilities", *keys)
        return [value for value in given if value in values] if isinstance(given, list) else []

    encodings = known(("utf-8", "utf-16", "utf-32"), "general", "positionEncodings")
    formats = known(("markdown", "plaintext"), "textDocument", "hover", "contentFormat")
    actions: dict[str, Any] = {}
    if value_at(params, "capabilities", "textDocument", "codeAction", "codeActionLiteralSupport"):
        actions["codeActionLiteralSupport"] = {"codeActionKind": {"valueSet": []}}
    return {
        "general": {"positionEncodings": encodings},
        "textDocument": {"hover": {"contentFormat": formats}, "codeAction": actions},
    }
