"""Keep what was chosen in the editor for next time, in the user's settings. Their comments stay."""

import os
from pathlib import Path

import tomlkit
from tomlkit.exceptions import TOMLKitError

from spellapp.errors import SpellappError
from spellapp.files import places
from spellapp.files.reading import naming
from spellapp.files.text_file import TextFile
from spellapp.project.settings import FORMAT_VERSION, read_settings, user_settings_file
from spellapp.project.workspace import CHOICES, CUSTOM, Workspace


def save_choices(workspace: Workspace, theme: str) -> str:
    """Save what the user changed by hand, and not what options or a project chose. Say what was kept."""
    file, table = _opened()
    chosen = {"theme": theme} | {key: getattr(workspace, key) for key in CHOICES}
    before = {key: getattr(workspace.settings, key) for key in chosen} | workspace.kept
    kept = [key for key in chosen if chosen[key] != before[key]]
    table.update({key: chosen[key] for key in kept})
    if "language" in kept and "," in workspace.language:
        table["language"] = workspace.language.split(",")
    if _keep_dictionaries(workspace, table, file.path.parent):
        kept.append("dictionaries")
    if not kept:
        return "Nothing new to keep: change the theme, language, level, dictionaries or autocorrect first."
    _save(file, table)
    workspace.kept |= chosen
    in_force = read_settings(workspace.project.path.parent)
    overruled = [key for key in kept if key in chosen and getattr(in_force, key) != chosen[key]]
    remark = f" This project's own {' and '.join(overruled)} will still come first here." if overruled else ""
    named = (key if key == "autocorrect" else f"the {key}" for key in kept)
    return f"Kept {' and '.join(named)} in {file.path}.{remark}"


def save_layout(layout: str) -> None:
    file, table = _opened()
    table["layout"] = layout
    _save(file, table)


def _opened() -> tuple[TextFile, tomlkit.TOMLDocument]:
    file = TextFile.open_or_new(user_settings_file())
    with naming(file.path):
        try:
            table = tomlkit.parse(file.text.replace("\r\n", "\n") or f"version = {FORMAT_VERSION}\n")
        except TOMLKitError as error:
            raise SpellappError(f"not valid TOML: {error}") from None
        file.path.parent.mkdir(parents=True, exist_ok=True)
    return file, table


def _save(file: TextFile, table: tomlkit.TOMLDocument) -> None:
    text = tomlkit.dumps(table)
    file.save(text.replace("\n", "\r\n") if "\r\n" in file.text else text)


def _keep_dictionaries(workspace: Workspace, table: tomlkit.TOMLDocument, folder: Path) -> bool:
    """List those that were loaded by hand, and drop those that were switched off."""
    names = table.get("dictionaries", [])
    listed = {os.path.realpath(folder / places.expanded(name)): name for name in names}
    given = {os.path.realpath(path) for path in workspace.settings.dictionaries}
    has_changed = False
    for source in workspace.sources:
        path = os.path.realpath(source.path)
        if source.role == CUSTOM and source.is_on and path not in given and path not in listed:
            names.append(os.path.abspath(source.path))
            has_changed = True
        elif source.role == CUSTOM and not source.is_on and path in listed:
            names.remove(listed[path])
            has_changed = True
    if has_changed and "dictionaries" not in table:
        table["dictionaries"] = names
    return has_changed
