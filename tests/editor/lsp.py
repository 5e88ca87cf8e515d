"""As much of a client for the Language Server Protocol as the checks need."""

import json
import queue
import subprocess
import threading
from pathlib import Path
from typing import IO, Any

PATIENCE_SECONDS = 900
# The server cancels a request when its inputs change, and wants it sent again.
CANCELLED = (-32800, -32801, -32802)


class Refusal(Exception):
    """The server answered with an error."""


class Server:
    def __init__(self, program: str, root: Path, environment: dict[str, str]) -> None:
        pipe = subprocess.PIPE
        with (root / "server.log").open("w") as log:
            self.process = subprocess.Popen(
                [program], cwd=root, env=environment, stdin=pipe, stdout=pipe, stderr=log
            )
        self.messages: queue.Queue[Any] = queue.Queue()
        self.count = 0
        self.status: dict[str, Any] = {}
        threading.Thread(target=self._read, args=[self.process.stdout], daemon=True).start()

    def start(self, root: Path, options: dict[str, Any]) -> None:
        """Returns when the workspace and its macros are loaded."""
        capabilities = {
            "experimental": {"serverStatusNotification": True},
            "textDocument": {"diagnostic": {}},
            "workspace": {"workspaceEdit": {"documentChanges": True}},
        }
        params = {"rootUri": root.as_uri(), "capabilities": capabilities}
        self.request("initialize", {**params, "initializationOptions": options})
        self.notify("initialized", {})
        while not self.status.get("quiescent"):
            self._receive()
        if self.status["health"] != "ok":
            raise RuntimeError(f"rust-analyzer could not load the fixture: {self.status}")

    def stop(self) -> None:
        self.process.kill()
        self.process.wait()

    def notify(self, method: str, params: Any) -> None:
        self._send({"method": method, "params": params})

    def request(self, method: str, params: Any) -> Any:
        while True:
            self.count += 1
            self._send({"id": self.count, "method": method, "params": params})
            while "method" in (answer := self._receive()) or answer["id"] != self.count:
                pass
            if "error" not in answer:
                return answer.get("result")
            if answer["error"]["code"] not in CANCELLED:
                raise Refusal(answer["error"]["message"])

    def _send(self, message: dict[str, Any]) -> None:
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        assert self.process.stdin
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()

    def _receive(self) -> Any:
        message = self.messages.get(timeout=PATIENCE_SECONDS)
        if message is None:
            raise RuntimeError("rust-analyzer ended: see server.log")
        if message.get("method") == "experimental/serverStatus":
            self.status = message["params"]
        elif "method" in message and "id" in message:
            self._send({"id": message["id"], "result": None})
        return message

    def _read(self, stream: IO[bytes]) -> None:
        length = 0
        while line := stream.readline():
            if line.lower().startswith(b"content-length:"):
                length = int(line.split(b":")[1])
            elif not line.strip():
                self.messages.put(json.loads(stream.read(length)))
        self.messages.put(None)


class Document:
    """An open file. A place in it is a unique quotation, with `^` at the cursor."""

    def __init__(self, server: Server, path: Path) -> None:
        self.server, self.uri, self.version = server, path.as_uri(), 0
        self.saved = self.text = path.read_text()
        document = {"uri": self.uri, "languageId": "rust", "version": 0, "text": self.text}
        server.notify("textDocument/didOpen", {"textDocument": document})

    def edit(self, old: str = "", new: str = "") -> None:
        """Makes this the only change to the saved text."""
        assert not old or self.saved.count(old) == 1, f"{old!r} is not unique"
        self.text, self.version = self.saved.replace(old, new), self.version + 1
        document = {"uri": self.uri, "version": self.version}
        changes = [{"text": self.text}]
        self.server.notify(
            "textDocument/didChange", {"textDocument": document, "contentChanges": changes}
        )

    def position(self, place: str) -> dict[str, int]:
        quotation = place.replace("^", "")
        assert self.text.count(quotation) == 1, f"{quotation!r} is not unique"
        lines = self.text[: self.text.index(quotation) + place.index("^")].split("\n")
        return {"line": len(lines) - 1, "character": len(lines[-1])}

    def ask(self, method: str, place: str, **more: Any) -> Any:
        params = {"textDocument": {"uri": self.uri}, "position": self.position(place), **more}
        return self.server.request(f"textDocument/{method}", params)

    def diagnostics(self) -> list[Any]:
        params = {"textDocument": {"uri": self.uri}}
        return list(self.server.request("textDocument/diagnostic", params)["items"])
