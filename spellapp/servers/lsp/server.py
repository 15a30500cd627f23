"""Each message of the protocol, and what it does."""

import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import IO

from lsprotocol import types
from pygls.lsp.server import LanguageServer
from pygls.uris import to_fs_path

from spellapp import __version__
from spellapp.errors import NeuralError, SpellappError
from spellapp.project.ignored_findings import Dismissals, ignored_in, keep_ignoring
from spellapp.project.settings import validate, value_at
from spellapp.project.workspace import PROJECT, FreshWorkspaces, Options, Workspace
from spellapp.servers.lsp import actions, answers
from spellapp.servers.lsp.diagnostics import Publisher
from spellapp.servers.lsp.document import OpenDocument
from spellapp.servers.lsp.transport import Protocol, Writer, converse
from spellapp.spelling.core import SpellerCore
from spellapp.text.display import printable

_SETTINGS = "severity", "completion"  # that a client may give


def serve(options: Options, reader: IO[bytes], stream: IO[bytes]) -> int:
    logging.getLogger("pygls").setLevel(logging.CRITICAL)  # it tells the client, and needs no traceback
    writer = Writer(stream)
    server = LanguageServer("spellapp", __version__, protocol_cls=Protocol)
    server.protocol.set_writer(writer)
    _Session(server, options, writer).register()
    assert isinstance(server.protocol, Protocol)
    try:
        converse(server.protocol, reader, writer)
    except SystemExit as stop:  # on `exit`, with the status that the protocol asks for
        return int(stop.code or 0)
    return 0


class _Session:
    def __init__(self, server: LanguageServer, options: Options, writer: Writer) -> None:
        self._server = server
        self._options = options
        self._workspaces = FreshWorkspaces(options)
        self._finding_workspace = threading.Lock()
        self._publisher = Publisher(writer, self._workspace_of)
        self._documents = self._publisher.documents

    def register(self) -> None:
        kinds = types.CodeActionOptions([actions.QUICK_FIX, actions.FIX_ALL])
        for method, handler, options in (
            (types.INITIALIZE, self._initialize, None),
            (types.WORKSPACE_DID_CHANGE_WORKSPACE_FOLDERS, self._take_folders, None),
            (types.TEXT_DOCUMENT_DID_OPEN, self._open, None),
            (types.TEXT_DOCUMENT_DID_CHANGE, self._change, None),
            (types.TEXT_DOCUMENT_DID_CLOSE, self._close, None),
            (types.TEXT_DOCUMENT_DID_SAVE, self._look_again, None),
            (types.WORKSPACE_DID_CHANGE_WATCHED_FILES, self._look_again, None),
            (types.WORKSPACE_DID_CHANGE_CONFIGURATION, self._configure, None),
            (types.TEXT_DOCUMENT_CODE_ACTION, self._code_actions, kinds),
            (types.TEXT_DOCUMENT_COMPLETION, self._completions, None),
            (types.TEXT_DOCUMENT_HOVER, self._hover, None),
        ):
            self._server.feature(method, options)(partial(handler))  # pygls sets attributes on it
        self._server.command(actions.ADD_WORD)(partial(self._add_word))
        self._server.command(actions.IGNORE)(partial(self._ignore))
        self._server.command(actions.APPLY)(partial(self._apply))

    def _initialize(self, params: types.InitializeParams) -> None:
        self._take_folders(params)
        self._take_settings(params.initialization_options)

    def _configure(self, params: types.DidChangeConfigurationParams) -> None:
        self._take_settings(params.settings)

    def _take_settings(self, given: object) -> None:
        """They come from `initializationOptions`, or from a change of configuration."""
        table = value_at(given, "spellapp") or given
        given = {key: value_at(table, key) for key in _SETTINGS}
        try:
            chosen = {key: validate(key, value) for key, value in given.items() if value is not None}
        except SpellappError as error:
            self._tell(f"the editor's settings: {error}")
        else:
            self._use(replace(self._options, settings={**self._options.settings, **chosen}))

    def _take_folders(self, params: object) -> None:
        client = self._server.workspace
        names = [to_fs_path(uri) for uri in client.folders] or [client.root_path]
        self._use(replace(self._options, roots=tuple(Path(name) for name in names if name)))

    def _use(self, options: Options) -> None:
        if options != self._options:
            with self._finding_workspace:
                self._options, self._workspaces = options, FreshWorkspaces(options)
        self._publisher.wake()

    def _open(self, params: types.DidOpenTextDocumentParams) -> None:
        client, roots = self._server.workspace, self._options.roots or [Path.cwd()]
        path = Path(to_fs_path(params.text_document.uri) or "")
        root = next(filter(path.is_relative_to, roots), roots[0])
        encoding = client.position_encoding or "utf-16"
        document = OpenDocument(params.text_document, encoding, self._options.syntax, root)
        if document.path:
            with self._errors_told():
                document.live.dismissals = Dismissals(ignored_in(str(document.path), self._tell))
        if earlier := self._documents.get(document.uri):
            self._publisher.close(earlier)
        self._documents[document.uri] = document
        self._publisher.wake(document)

    def _change(self, params: types.DidChangeTextDocumentParams) -> None:
        if document := self._documents.get(params.text_document.uri):
            document.change(list(params.content_changes), params.text_document.version)
            self._publisher.wake(document)

    def _close(self, params: types.DidCloseTextDocumentParams) -> None:
        if document := self._documents.get(params.text_document.uri):
            self._publisher.close(document)

    def _look_again(self, params: object) -> None:
        self._publisher.wake()

    def _code_actions(self, params: types.CodeActionParams) -> list[types.CodeAction | types.Command]:
        if not (ready := self._checked_near(params.text_document.uri, params.range.start)):
            return []
        only = [getattr(kind, "value", kind) for kind in params.context.only or ()]
        found = list(actions.code_actions(*ready, params.range, only))
        abilities = self._server.client_capabilities.text_document
        if abilities and abilities.code_action and abilities.code_action.code_action_literal_support:
            return list(found)
        return [actions.as_a_command(action, ready[0]) for action in found]

    def _completions(self, params: types.CompletionParams) -> types.CompletionList | None:
        ready = self._checked_near(params.text_document.uri, params.position)
        if not ready or not self._workspace_of(ready[0]).settings.completion:
            return types.CompletionList(is_incomplete=False, items=[])
        return answers.completions(*ready, params.position)

    def _hover(self, params: types.HoverParams) -> types.Hover | None:
        ready = self._checked_near(params.text_document.uri, params.position)
        abilities = self._server.client_capabilities.text_document
        formats = abilities and abilities.hover and abilities.hover.content_format
        takes_markdown = types.MarkupKind.Markdown in (formats or ())
        return answers.hover(*ready, params.position, takes_markdown) if ready else None

    def _add_word(self, uri: str, word: str, role: str) -> None:
        if document := self._documents.get(uri):
            workspace = self._workspace_of(document)
            with self._errors_told():
                workspace.add_words(workspace.project if role == PROJECT else workspace.personal, [word])
            self._publisher.wake(document)

    def _ignore(self, uri: str, row: int, start: int) -> None:
        if (document := self._documents.get(uri)) and 0 <= row < len(document.live.lines):
            with document.lock:
                findings = [each for each in document.live.lines[row].findings if each.start == start]
                marks = [document.live.dismiss(row, finding) for finding in findings]
                document.edits += 1
            with self._errors_told():
                for mark in marks if document.path else ():
                    keep_ignoring(str(document.path), mark)
            self._publisher.wake(document)

    def _apply(self, uri: str, version: int, edit: types.WorkspaceEdit) -> None:
        if (document := self._documents.get(uri)) and document.version == version:
            self._server.workspace_apply_edit(types.ApplyWorkspaceEditParams(edit))

    def _checked_near(self, uri: str, position: types.Position) -> tuple[OpenDocument, SpellerCore] | None:
        """A document with its findings as the text now stands, and the speller to answer with."""
        document = self._documents.get(uri)
        if document is None or document.is_too_large:
            return None
        workspace = self._workspace_of(document)
        speller = workspace.interactive_speller()
        while document.live.step(speller, position.line, only_near=True):
            pass
        if workspace.settings.neural and workspace.uses_neural:
            try:
                return document, workspace.neural_speller()
            except NeuralError as error:
                workspace.give_up_neural(error)
        return document, speller

    def _workspace_of(self, document: OpenDocument) -> Workspace:
        with self._finding_workspace:
            workspace, problem = self._workspaces.at(document.folder)
            workspace.interactive_speller()
            for message in filter(None, [problem, *workspace.take_problems()]):
                self._tell(message)
        return workspace

    @contextmanager
    def _errors_told(self) -> Iterator[None]:
        try:
            yield
        except SpellappError as error:
            self._tell(str(error))

    def _tell(self, problem: str) -> None:
        message = printable(f"spellapp: {problem}")
        self._server.window_show_message(types.ShowMessageParams(types.MessageType.Warning, message))
