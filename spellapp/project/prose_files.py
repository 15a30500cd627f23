"""Which files and folders are worth reading, or may be fixed. Each function gives the reason against."""

import re
from pathlib import Path

from spellapp.document.formats import language_of, prose_syntax_of
from spellapp.files import places
from spellapp.files.layout import SUFFIXES
from spellapp.files.reading import STANDARD_INPUT

OTHER_CHECKERS_FILES = {
    ".codespellrc": "codespell",
    **dict.fromkeys(("_typos.toml", "typos.toml", ".typos.toml"), "typos"),
    **{
        f"{dot}{stem}.{suffix}": "cspell"
        for dot in ("", ".")
        for stem in ("cspell", "cspell.config")
        for suffix in ("json", "jsonc", "yaml", "yml")
    },
    **dict.fromkeys(("cSpell.json", ".cSpell.json", "cspell.config.toml", ".cspell.config.toml"), "cspell"),
}
_TOOLS_FOLDERS = {".git", ".hg", ".svn", ".tox", ".nox", ".ipynb_checkpoints", "__pycache__"}
_PACKAGES_FOLDERS = {".venv", "node_modules", "site-packages"}
_EXACT_COPIES = {"testdata", "fixtures", "__fixtures__", "__snapshots__", "golden", "vendor", "third_party"}
_NOT_PROSE = re.compile(
    r"(?:(?:.*[-_.])?(?:requirements|constraints)(?:[-_.].*)?|cmake(?:lists|cache)|robots|(?:app-)?ads|runtime"
    r"|security|conanfile|meson_options|.*\.lock|(?:md5|sha\d+)sums?)\.txt"
)
_DATA_LINE = re.compile(r"[\w.\[\],-]+ ?(?:[=~<>!]=|[<>]) ?\d|-[rce] \S+$|\S*[/\\]\S*$")  # a pin, or a path
_PLAIN_WORD = re.compile(r"""(?<!\S)["(]?[A-Za-z'\x80-\xff-]+[.,;:!?")]*(?!\S)""")
_HEAD = 2000  # characters, in which a file says that it is generated
_GENERATED = re.compile(
    r"""(?-i:DO[ ]NOT[ ](?:EDIT|MODIFY)) | @generated\b
    | \bdo[ ]not[ ](?:edit|modify)[ ](?:this[ ]file|it\b|by[ ]hand|manually|directly)
    | \bthis[ ](?:\w+[ ])?(?:file|code|page|document)[ ](?:is|was|has[ ]been)[ ][\w -]{0,16}generated\b
    | ^[^\w\n]*(?:(?:file|code|automatically|auto|machine)[ -]?)*generated[ ](?:by|from|with|file|code)\b
    | ^[^\w\n]*auto-?generated\b""",
    re.IGNORECASE | re.MULTILINE | re.VERBOSE,
)
_SIGNED = re.compile(r"^-----BEGIN PGP SIGNED MESSAGE-----|^Content-Type: *multipart/signed", re.MULTILINE)
_LOCK_FILE = re.compile(r".*[.-]lock(?:\.json|\.ya?ml|\.toml)?|npm-shrinkwrap\.json|pylock\..*")
_LONGEST_MEAN_LINE = 500
_SAMPLE = 4096
_FEWEST_LINES = 3  # to judge by


def reason_against_folder(folder: Path) -> str | None:
    if folder.name in _TOOLS_FOLDERS or folder.name.endswith((".egg-info", ".dist-info")):
        return "a tool's own folder"
    marks = (places.exists(folder / name) for name in ("pyvenv.cfg", "conda-meta"))
    return "installed packages" if folder.name in _PACKAGES_FOLDERS or any(marks) else None


def reason_against_any(path: Path) -> str | None:
    """This holds for a file that is named too, since `*.docx` names Word's `~$a.docx`."""
    is_a_note = path.name.startswith(("~$", "._")) and path.suffix.lower() in SUFFIXES
    return "a program's note on the file beside it" if is_a_note else None


def reason_against_file(path: Path, takes_code: bool, takes_zipped: bool) -> str | None:
    if path.suffix.lower() == ".gz" and not takes_zipped:
        return "compressed"
    if against := reason_against_any(path):
        return against
    syntax = prose_syntax_of(path)
    if syntax in (None, "gettext", "diff"):
        is_script = takes_code and not path.suffix and language_of(path, _sample(path))
        if not (syntax or is_script or language_of(path)):
            return "not a format of prose, going by its name"
        return _reason_against_code(path) if takes_code else "source code or data, which --code takes"
    if path.suffix.lower() == ".asc" and "-----BEGIN PGP" in _sample(path)[:200]:
        return "a PGP key or signature"
    if syntax == "text" and path.suffix.lower() == ".txt":
        is_list = _NOT_PROSE.fullmatch(path.name.lower()) or path.parent.name == "requirements"
        if is_list or _is_data(_sample(path)):
            return "a .txt file that is not prose"
    return None


def _reason_against_code(path: Path) -> str | None:
    if _LOCK_FILE.fullmatch(path.name.lower()):
        return "a lock file"
    if path.name in OTHER_CHECKERS_FILES or path.name.lstrip(".") == "spellapp.toml":
        return "a spell-checker's settings, which list typos"
    sample = _sample(path)
    if ".min." in path.name or len(sample) > _LONGEST_MEAN_LINE * (len(sample.splitlines()) + 1):
        return "minified"
    return "generated" if is_generated(sample) else None


def reason_never_to_fix(path: Path, text: str, syntax_given: str | None, start: Path | None = None) -> str:
    """`start` is the folder that the work is done from, if it is not the working one."""
    if is_generated(text):
        return "it says that it is generated"
    if _SIGNED.search(text):
        return "it is signed"
    if copies := _EXACT_COPIES.intersection(places.relative(path, start).parent.parts):
        return f"it is in a folder named {min(copies)}"
    if syntax_given or path == STANDARD_INPUT or not reason_against_file(path, True, False):
        return ""
    return "its format is only a guess; --syntax names one"


def is_generated(text: str) -> bool:
    return _GENERATED.search(text, 0, _HEAD) is not None


def _sample(path: Path) -> str:
    try:
        if not path.is_file():  # a pipe would hang us
            return ""
        with path.open("rb") as file:
            return file.read(_SAMPLE).replace(b"\0", b"").decode("latin-1")  # enough for UTF-16 too
    except OSError:
        return ""  # reading it will say what is wrong


def _is_data(sample: str) -> bool:
    lines = [line.strip() for line in sample.splitlines() if line.strip() and not line.startswith("#")]
    if len(lines) < _FEWEST_LINES:
        return False
    content = "\n".join(lines)
    is_list = sum(1 for line in lines if _DATA_LINE.match(line)) > 0.8 * len(lines)
    return is_list or len(_PLAIN_WORD.findall(content)) < 0.1 * len(content.split())
