import asyncio
import json
import subprocess
import sys
from pathlib import Path

import pytest
import pytest_lsp
from hypothesis import given
from hypothesis import strategies as st
from lsprotocol import types
from pytest_lsp import ClientServerConfig, LanguageClient

from spellapp import Speller
from spellapp.files import places
from spellapp.servers.lsp.document import OpenDocument
from spellapp.text.lines import LINE_END
from tests import HANG

SERVER = [sys.executable, "-m", "spellapp", "lsp"]


class Editor:
    def __init__(self, client):
        self.client = client

    async def open(self, text, name="a.md", language="markdown", encoding="utf-16"):
        general = types.GeneralClientCapabilities(position_encodings=[encoding])
        await self.client.initialize_session(
            types.InitializeParams(types.ClientCapabilities(general=general))
        )
        self.uri, self.version = Path(name).resolve().as_uri(), 1
        self.id = types.TextDocumentIdentifier(self.uri)
        item = types.TextDocumentItem(self.uri, language, 1, text)
        self.client.text_document_did_open(types.DidOpenTextDocumentParams(item))

    def change(self, start, end, text):
        self.version += 1
        change = types.TextDocumentContentChangePartial(span(start, end), text)
        name = types.VersionedTextDocumentIdentifier(self.version, self.uri)
        self.client.text_document_did_change(types.DidChangeTextDocumentParams(name, [change]))

    @property
    def shown(self):
        return self.client.diagnostics.get(self.uri)

    async def sees(self, *words):
        async with asyncio.timeout(HANG):
            while self.shown is None or [each.message.split()[0] for each in self.shown] != list(words):
                await self.client.wait_for_notification(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)
        return self.shown

    async def actions(self, line, character):
        place = span((line, character), (line, character))
        params = types.CodeActionParams(self.id, place, types.CodeActionContext([]))
        return {action.title: action for action in await self.client.text_document_code_action_async(params)}

    async def run(self, action):
        params = types.ExecuteCommandParams(action.command, action.arguments)
        await self.client.workspace_execute_command_async(params)

    async def completions(self, line, character):
        params = types.CompletionParams(self.id, types.Position(line, character))
        return (await self.client.text_document_completion_async(params)).items


def span(start, end):
    return types.Range(types.Position(*start), types.Position(*end))


@pytest_lsp.fixture(config=ClientServerConfig(server_command=SERVER))
async def client(lsp_client: LanguageClient):
    yield
    await lsp_client.shutdown_session()


@pytest.fixture
def editor(client):
    return Editor(client)


@pytest.mark.parametrize(("encoding", "start"), [("utf-16", 8), ("utf-8", 11), ("utf-32", 7)])
async def test_positions_after_an_emoji(editor, encoding, start):
    await editor.open("Fine.\f\r\n😀 é an eror", encoding=encoding)
    (shown,) = await editor.sees("eror")
    assert shown.range == span((1, start), (1, start + 4))
    editor.change((1, start), (1, start + 4), "error\nin teh end")
    (shown,) = await editor.sees("teh")
    assert shown.range == span((2, 3), (2, 6))


async def test_diagnostics_by_kind(editor):
    await editor.open("An eror by Okonkwo is better then the\nthe `tpyo`.")
    shown = await editor.sees("eror", "Okonkwo", "then", "the")
    assert [(each.code, each.severity) for each in shown] == [
        ("misspelling", 2), ("unknown", 4), ("wrong-word", 3), ("repeated", 2)
    ]  # fmt: skip
    assert (shown[0].message, shown[3].range.end) == ("eror -> error (misspelling)", types.Position(1, 3))


@pytest.mark.parametrize(
    ("name", "language"), [("a.txt", "python"), ("a.py", "plaintext"), ("a.py", "unheard-of")]
)
async def test_the_format_comes_from_the_id_or_the_name(editor, name, language):
    await editor.open("frobz = 1  # an eror", name, language)
    assert await editor.sees("eror")


async def test_code_actions(editor, write):
    write("spellapp.toml", "")
    await editor.open("An eror, a zorpish blarghle and a frobnitz.")
    await editor.sees("eror", "zorpish", "blarghle", "frobnitz")
    first, *_ = (await editor.actions(0, 4)).values()
    assert list(first.edit.changes[editor.uri]) == [types.TextEdit(span((0, 3), (0, 7)), "error")]
    await editor.run((await editor.actions(0, 12))["Add “zorpish” to my dictionary"])
    await editor.run((await editor.actions(0, 20))["Add “blarghle” to the project's dictionary"])
    await editor.run((await editor.actions(0, 36))["Ignore “frobnitz” in this document"])
    await editor.sees("eror")
    assert places.personal_dictionary().read_text().endswith("\nzorpish\n")
    assert Path(".spellapp-words.txt").read_text().endswith("\nblarghle\n")


async def test_completion_is_our_list_in_our_order(editor, speller):
    await editor.open("We did not recie `recie`")
    items = sorted(await editor.completions(0, 16), key=lambda item: item.sort_text)
    assert [item.label for item in items] == [each.text for each in speller.complete("We did not recie")]
    assert (items[0].filter_text, items[0].text_edit.range) == ("recie", span((0, 11), (0, 16)))
    assert not await editor.completions(0, 23)


async def test_hover_shows_the_alignment(editor):
    await editor.open("The whole wrld")
    hover = await editor.client.text_document_hover_async(types.HoverParams(editor.id, types.Position(0, 11)))
    assert "W * R L D\n| | | | |\nW O R L D\n  i\n\ninsert o" in hover.contents.value
    assert "%: one slip from `world`" in hover.contents.value


async def test_changed_settings_and_lists_are_picked_up(editor, write):
    await editor.open("The colour of an eror.")
    await editor.sees("eror")
    write("spellapp.toml", 'language = "en-US"')
    await editor.sees("colour", "eror")
    write(".spellapp-words.txt", "eror")
    await editor.sees("colour")
    write("spellapp.toml", "language = ")
    await editor.client.wait_for_notification(types.WINDOW_SHOW_MESSAGE)
    assert "spellapp.toml: not valid TOML" in editor.client.messages[0].message
    write("spellapp.toml", 'exclude = ["*.md"]')
    await editor.sees()


async def test_a_large_document_is_published_whole_in_the_end(editor):
    await editor.open("An eror here.\n\n" * 400)
    await editor.sees(*["eror"] * 400)
    editor.change((798, 3), (798, 7), "aplpe")
    assert await editor.sees(*["eror"] * 399, "aplpe")


async def test_a_missing_neural_model_is_named_and_the_rest_works(editor, write):
    write("spellapp.toml", "neural = true")
    told = editor.client.wait_for_notification(types.WINDOW_SHOW_MESSAGE)
    await editor.open("An eror.")
    await told
    assert "spellapp model install" in editor.client.messages[0].message
    assert await editor.sees("eror")


async def test_the_neural_model_is_used_if_the_setting_says_so(tiny, editor, write, speller):
    write("spellapp.toml", "neural = true")
    neural = Speller.load(neural=True)
    text = next(
        f"An {a}" for a in "abcdefghijklmnop" if neural.complete(f"An {a}") != speller.complete(f"An {a}")
    )
    await editor.open(text)
    assert [item.label for item in await editor.completions(0, 4)] == [s.text for s in neural.complete(text)]
    assert not editor.client.messages


async def test_an_oversized_document_is_refused(editor):
    await editor.open("a" * 10_000_001)
    assert "10 MB" in (await editor.sees("Not"))[0].message


def framed(*messages):
    bodies = [
        each if isinstance(each, bytes) else json.dumps({"jsonrpc": "2.0", **each}).encode()
        for each in messages
    ]
    return b"".join(b"Content-Length: %d\r\n\r\n%s" % (len(body), body) for body in bodies)


def replies_in(stream):
    while header := stream.readline():
        while stream.readline().strip():
            pass
        yield json.loads(stream.read(int(header.partition(b":")[2])))


INITIALIZE = {"id": 1, "method": "initialize", "params": {"capabilities": {}}}


def test_every_broken_request_is_answered():
    early, bad = {"id": 0, "method": "shutdown"}, {"id": 2, "method": "textDocument/hover", "params": {}}
    given = framed(early, INITIALIZE, b"{not json", b"[]", bad, {"id": 3, "method": "nothing", "params": {}})
    with subprocess.Popen(
        SERVER, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as server:
        server.stdin.write(given + b"Content-Length: 50\r\n\r\n{")
        server.stdin.close()
        codes = [(each["id"], each.get("error", {}).get("code")) for each in replies_in(server.stdout)]
        assert codes == [(0, -32002), (1, None), (None, -32700), (None, -32600), (2, -32602), (3, -32601)]
        assert (server.wait(), server.stderr.read()) == (0, b"")


@pytest.mark.parametrize("given", [b"hello\n", b"Content-Length: 999999999999\r\n\r\n"])
def test_what_is_not_the_protocol_ends_it_with_a_message(given):
    result = subprocess.run(SERVER, input=given, capture_output=True, timeout=HANG)
    assert (result.returncode, result.stdout, result.stderr.count(b"\n")) == (2, b"", 1)


def test_no_result_is_stale():
    """Each version has one more line before its typo, so a result shows which text it was of."""
    uri, top = "untitled:a", {"line": 0, "character": 0}
    item = {"uri": uri, "languageId": "", "version": 0, "text": "An eror."}
    with subprocess.Popen(SERVER, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as server:
        replies, seen = replies_in(server.stdout), []
        server.stdin.write(
            framed(INITIALIZE, {"method": "textDocument/didOpen", "params": {"textDocument": item}})
        )
        for version in range(1, 101):
            changes = [{"range": {"start": top, "end": top}, "text": "All is well.\n"}]
            params = {"textDocument": {"uri": uri, "version": version}, "contentChanges": changes}
            server.stdin.write(framed({"method": "textDocument/didChange", "params": params}))
            server.stdin.flush()
            while version % 10 == 0 and (not seen or seen[-1]["version"] < version):
                seen += filter(None, [next(replies).get("params")])
        server.stdin.close()
    assert all(
        [d["range"]["start"]["line"] for d in each["diagnostics"]] == [each["version"]] for each in seen
    )


TEXTS = st.text("a é😀\n", max_size=12)


@given(TEXTS, st.lists(st.tuples(st.integers(0, 12), st.integers(0, 12), TEXTS, st.booleans())))
def test_changes_give_the_clients_text(text, edits):
    def position(offset):
        rows = text[:offset].split("\n")
        return len(rows) - 1, len(rows[-1].encode("utf-16-le")) // 2

    document = OpenDocument(types.TextDocumentItem("untitled:a", "", 0, text), "utf-16", None, Path())
    for one, other, new, is_whole in edits:
        start, end = sorted((one, other))
        change = types.TextDocumentContentChangePartial(span(position(start), position(end)), new)
        text = text[:start] + new + text[end:]
        document.change([types.TextDocumentContentChangeWholeDocument(text) if is_whole else change], 1)
    assert [line.text for line in document.live.lines] == LINE_END.split(text)
