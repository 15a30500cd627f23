import asyncio
import io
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
from spellapp.document.formats import SYNTAXES, syntax_of
from spellapp.files import places
from spellapp.servers.lsp.document import OpenDocument
from spellapp.text.lines import LINE_END
from tests import HANG

SERVER = [sys.executable, "-m", "spellapp", "lsp"]


class Editor:
    def __init__(self, client):
        self.client = client

    async def open(self, text, name="a.md", language="markdown", encoding="utf-16", literals=True, **more):
        general = types.GeneralClientCapabilities(position_encodings=[encoding])
        support = (
            types.ClientCodeActionLiteralOptions(types.ClientCodeActionKindOptions([])) if literals else None
        )
        actions = types.CodeActionClientCapabilities(code_action_literal_support=support)
        of_documents = types.TextDocumentClientCapabilities(code_action=actions)
        abilities = types.ClientCapabilities(general=general, text_document=of_documents)
        await self.client.initialize_session(types.InitializeParams(abilities, **more))
        self.show(text, name, language)

    def show(self, text, name="a.md", language="markdown"):
        self.client.diagnostics.clear()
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

    async def actions(self, line, character, only=None):
        place = span((line, character), (line, character))
        params = types.CodeActionParams(self.id, place, types.CodeActionContext([], only))
        return {action.title: action for action in await self.client.text_document_code_action_async(params)}

    async def run(self, action):
        command = action.command if isinstance(action, types.CodeAction) else action
        params = types.ExecuteCommandParams(command.command, command.arguments)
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
    converter = client.protocol._converter  # which takes any action that has a command for a command

    def action_or_command(fields, _):
        return converter.structure(fields, types.CodeAction if "kind" in fields else types.Command)

    converter.register_structure_hook(types.Command | types.CodeAction, action_or_command)
    return Editor(client)


@pytest.mark.parametrize(("encoding", "start"), [("utf-16", 8), ("utf-8", 11), ("utf-32", 7)])
async def test_positions_after_an_emoji(editor, encoding, start):
    await editor.open("Fine.\f\r\n😀 é an eror", encoding=encoding)
    (shown,) = await editor.sees("eror")
    assert shown.range == span((1, start), (1, start + 4))
    editor.change((1, start), (1, start + 4), "error\nin teh end")
    (shown,) = await editor.sees("teh")
    assert shown.range == span((2, 3), (2, 6))


async def test_severity_follows_the_confidence(editor, speller):
    await editor.open("An eror by Okonkwo is better then the\nthe `tpyo`.")
    shown = await editor.sees("eror", "Okonkwo", "then", "the")
    assert [each.code for each in shown] == ["misspelling", "unknown", "wrong-word", "repeated"]
    assert [each.severity for each in shown[:2]] == [2, 4]
    assert (shown[0].message, shown[3].range.end) == ("eror -> error (misspelling)", types.Position(1, 3))
    texts = (
        f"It is a {word}." for word in ("tset", "blorp", "grebble", "wug", "flurb", "snark", "frob", "torx")
    )
    text = next(text for text in texts for found in speller.check(text) if 0.3 < found.confidence < 0.8)
    editor.show(text)
    assert (await editor.sees(text[8:-1]))[0].severity == 3


async def test_the_editors_settings_come_before_the_files(editor, write):
    write("spellapp.toml", 'severity = "hint"')
    await editor.open("An eror by Okonkwo", initialization_options={"severity": "error", "completion": False})
    assert [each.severity for each in await editor.sees("eror", "Okonkwo")] == [1, 4]
    assert not await editor.completions(0, 2)


SAMPLES = {
    "a.md": "An eror in `tpyo`.",
    "a.mdx": "import tpyo from 'a'\n\nAn eror.",
    "a.rst": "An eror::\n\n    tpyo",
    "a.adoc": ":tpyo: a\n\nAn eror.",
    "a.org": "An eror in =tpyo=.",
    "a.tex": "An eror in \\ref{tpyo}.",
    "a.typ": "An eror in $tpyo$.",
    "t.html": "<p>An eror in {{ tpyo }}.</p>",
    "a.ipynb": '{"cells": [{"cell_type": "markdown", "source": ["An eror."]}], "tpyo": 1}',
    "COMMIT_EDITMSG": "An eror\n\n# tpyo",
    "a.eml": "To: a\n\n> tpyo\nAn eror.",
    "a.po": 'msgid "An eror"\nmsgstr "tpyo"',
    "a.patch": "-tpyo\n+An eror.",
    "a.srt": "tpyo\n00:00:01,000 --> 00:00:02,000\nAn eror.",
    "a.txt": "An eror.",
    "a.bib": "title = {An eror}",
    "a.py": "frobz = 1  # an eror",
}


async def test_the_findings_are_those_of_check_whatever_the_id(editor, write, run):
    await editor.open("")
    assert {syntax_of(Path(name)) for name in SAMPLES} > SYNTAXES.keys() - {"docx", "odt", "epub"}
    for name, text in SAMPLES.items():
        rows = list(
            map(json.loads, run("check", "--format", "json", str(write(name, text))).out.splitlines())
        )
        assert [row["word"] for row in rows] == ["eror"]
        for language in "htmldjango", "bib", "plaintext", "python", "unheard-of":
            editor.show(text, name, language)
            (shown,) = await editor.sees("eror")
            assert shown.range.start == types.Position(rows[0]["line"] - 1, rows[0]["column"] - 1)


async def test_change_all_and_fix_all(editor, run):
    await editor.open(text := "# We recieve\n\nRecieve the hoase. We recieve it.\n")
    await editor.sees("recieve", "Recieve", "hoase", "recieve")
    actions = await editor.actions(2, 0, only=["quickfix"])
    assert {each.kind for each in actions.values()} == {"quickfix"}
    every = actions["Change all 3 “Recieve” in this document to “Receive”"].edit.changes[editor.uri]
    assert [each.new_text for each in every] == ["receive", "Receive", "receive"]
    (fix_all,) = (await editor.actions(0, 0, only=["source"])).values()
    lines = text.split("\n")
    for edit in reversed(fix_all.edit.changes[editor.uri]):
        row, start, end = edit.range.start.line, edit.range.start.character, edit.range.end.character
        lines[row] = lines[row][:start] + edit.new_text + lines[row][end:]
    assert text != "\n".join(lines) == run("check", "--fix", "--syntax", "markdown", stdin=text.encode()).out
    assert not await editor.actions(2, 0, only=["refactor"])


async def test_a_client_without_literal_actions_gets_commands(editor):
    asked = asyncio.Future()

    @editor.client.feature(types.WORKSPACE_APPLY_EDIT)
    def apply(params):
        asked.set_result(params.edit)
        return types.ApplyWorkspaceEditResult(True)

    await editor.open("An eror.", literals=False)
    actions = await editor.actions(0, 4)
    assert all(isinstance(each, types.Command) for each in actions.values())
    await editor.run(actions["Change “eror” to “error”"])
    assert list((await asked).changes[editor.uri]) == [types.TextEdit(span((0, 3), (0, 7)), "error")]


async def test_an_ignore_lasts_and_a_word_goes_to_the_workspace_folder(editor):
    folders = [types.WorkspaceFolder(Path("book").resolve().as_uri(), "book")]
    Path("book/ch1").mkdir(parents=True)
    await editor.open(
        text := "An eror, a blarghle and a frobnitz.", "book/ch1/a.md", workspace_folders=folders
    )
    await editor.run((await editor.actions(0, 4))["Ignore “eror” in this document"])
    await editor.run((await editor.actions(0, 12))["Add “blarghle” to the project's dictionary"])
    assert "blarghle" in Path("book/.spellapp-words.txt").read_text()
    editor.client.text_document_did_close(types.DidCloseTextDocumentParams(editor.id))
    editor.show(text, "book/ch1/a.md")
    await editor.sees("frobnitz")
    editor.uri = "untitled:a"
    item = types.TextDocumentItem(editor.uri, "markdown", 1, text)
    editor.client.text_document_did_open(types.DidOpenTextDocumentParams(item))
    assert await editor.sees("eror", "frobnitz")


async def test_a_damaged_list_of_ignores_is_reported_and_checking_goes_on(editor, write):
    write(places.ignored_findings(), "[" * 5000)
    await editor.open("An eror.")
    assert await editor.sees("eror")
    assert "line 1 is damaged" in editor.client.messages[0].message


async def test_no_completion_in_a_key_that_is_not_closed_yet(editor):
    await editor.open("See \\cite{smi\nand \\emph{smi", "a.tex", "latex")
    assert (len(await editor.completions(0, 13)), len(await editor.completions(1, 13))) == (0, 10)


@pytest.mark.parametrize(
    ("name", "language"), [("script", "python"), ("a.ipynb", "python"), ("a.py", "unheard-of")]
)
async def test_the_id_counts_where_the_name_says_nothing(editor, name, language):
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


async def test_hover_shows_meanings_but_not_in_code(editor):
    async def at(column):
        place = types.HoverParams(editor.id, types.Position(0, column))
        hover = await editor.client.text_document_hover_async(place)
        return hover and hover.contents.value

    await editor.open("Their cake is better then mine: see https://example.com/cake/list")
    assert "Their: belonging to them" in await at(0)
    assert "then: at that time; next\nthan: compared with" in await at(22)
    assert await at(57) is None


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


def test_what_the_specification_allows_and_forbids():
    odd = {
        "textDocument": {"completion": {"completionItemKind": {"valueSet": [999]}}},
        "general": {"positionEncodings": ["utf-7"]},
    }
    first = INITIALIZE | {"params": {"capabilities": odd, "trace": "chatty"}}
    given = framed(first, INITIALIZE | {"id": 2}, {"id": 3, "method": "nothing"}, {"method": "$/nothing"})
    replies = replies_in(io.BytesIO(subprocess.run(SERVER, input=given, capture_output=True).stdout))
    assert [each.get("error", {}).get("code") for each in replies] == [None, -32600, -32601]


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
