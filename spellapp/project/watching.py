"""For a program that runs for days: a file's workspace, made afresh when a setting or a word list changes."""

import os
from pathlib import Path
from typing import NamedTuple

from spellapp.errors import SpellappError
from spellapp.files import places
from spellapp.project.settings import Settings, settings_files
from spellapp.project.workspace import Options, Workspace, Workspaces

Stamp = tuple[int, int, int] | None


class _Watched(NamedTuple):
    workspace: Workspace
    stamps: dict[str, Stamp]


class FreshWorkspaces:
    def __init__(self, options: Options) -> None:
        self._options = options
        self._shared = Workspaces(options)
        self._by_folder: dict[Path, _Watched] = {}

    def at(self, folder: Path) -> tuple[Workspace, str]:
        """With what is wrong in its settings, the first time. Then the last good ones hold."""
        known = self._by_folder.get(folder)
        if known and not _has_changed(known):
            return known.workspace, ""
        if any(_has_changed(each) for each in self._by_folder.values() if self._shared.has(each.workspace)):
            self._shared = Workspaces(self._options)
        lists = (each / places.PROJECT_DICTIONARY for each in places.folders_above(folder))
        stamps = {str(path): _stamp(path) for path in (*settings_files(folder), *lists)}
        try:
            workspace, problem = self._shared.at(folder), ""
        except SpellappError as error:
            settings = known.workspace.settings if known else self._options.over(Settings())
            workspace, problem = (
                Workspace(settings, places.project_dictionary(folder, self._options.roots)),
                str(error),
            )
        stamps |= {str(source.path): _stamp(source.path) for source in workspace.sources}
        self._by_folder[folder] = _Watched(workspace, stamps)
        return workspace, problem


def _has_changed(watched: _Watched) -> bool:
    return any(_stamp(name) != stamp for name, stamp in watched.stamps.items())


def _stamp(path: str | Path) -> Stamp:
    try:
        status = os.stat(path)
    except OSError:
        return None
    return status.st_ino, status.st_size, status.st_mtime_ns
