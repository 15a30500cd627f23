"""Time the language server, from a change to its diagnostics."""

import json
import subprocess
import time
from contextlib import ExitStack
from pathlib import Path

from bench.timing import PACE, SPELLAPP, TYPED


class Client:
    def __init__(self, server: subprocess.Popen, path: Path) -> None:
        self._server = server
        self._document = {"uri": path.resolve().as_uri(), "version": 0}
        self._cursor = {"line": 0, "character": 0}
        self._send(id=1, method="initialize", params={"capabilities": {}})
        self._receive()
        item = {**self._document, "languageId": "text", "text": path.read_text()}
        self._send(method="textDocument/didOpen", params={"textDocument": item})
        self._await_diagnostics()
        if len(item["text"]) > 100_000:  # first those near the top, and then all
            self._await_diagnostics()

    def key_time(self, character: str) -> float:
        self._document["version"] += 1
        change = {"range": {"start": self._cursor, "end": self._cursor}, "text": character}
        started = time.perf_counter()
        self._send(
            method="textDocument/didChange",
            params={"textDocument": self._document, "contentChanges": [change]},
        )
        self._await_diagnostics()
        self._cursor["character"] += 1
        if character == "\n":
            self._cursor = {"line": self._cursor["line"] + 1, "character": 0}
        return 1000 * (time.perf_counter() - started)

    def _await_diagnostics(self) -> None:
        while self._receive().get("params", {}).get("version") != self._document["version"]:
            pass

    def _send(self, **message: object) -> None:
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self._server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self._server.stdin.flush()

    def _receive(self) -> dict:
        headers = dict(
            line.split(b": ") for line in iter(lambda: self._server.stdout.readline().strip(), b"")
        )
        return json.loads(self._server.stdout.read(int(headers[b"Content-Length"])))


def changes(*paths: Path) -> list[list[float]]:
    """The milliseconds of each key, in each file. A key goes to each server in turn."""
    with ExitStack() as stack:
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        clients = [
            Client(stack.enter_context(subprocess.Popen([*SPELLAPP, "lsp"], **pipes)), p) for p in paths
        ]
        times: list[list[float]] = [[] for _ in paths]
        for character in TYPED.replace("\r", "\n"):
            for own, client in zip(times, clients, strict=True):
                own.append(client.key_time(character))
                time.sleep(PACE / len(clients))
    return times
