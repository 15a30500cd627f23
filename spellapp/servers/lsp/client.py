"""What we take from a client's messages. The protocol lets it send values that we have never heard of."""

from dataclasses import replace
from typing import Any

from lsprotocol import types

from spellapp.errors import SpellappError
from spellapp.project.settings import validate, value_at
from spellapp.project.workspace import Options

_SETTINGS = "severity", "completion"


def trimmed(method: str, params: Any) -> Any:
    """Without the parts that we do not use, since pygls refuses a whole message for one unknown value."""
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


def with_settings(options: Options, given: Any) -> Options:
    """From `initializationOptions`, or from a change of configuration."""
    table = value_at(given, "spellapp") or given
    chosen = {key: value for key in _SETTINGS if (value := value_at(table, key)) is not None}
    try:
        for key, value in chosen.items():
            validate(key, value)
    except SpellappError as error:
        raise SpellappError(f"the editor's settings: {error}") from None
    return replace(options, **chosen)


def _capabilities(params: dict[str, Any]) -> dict[str, Any]:
    def known(values: tuple[str, ...], *keys: str) -> list[str]:
        given = value_at(params, "capabilities", *keys)
        return [each for each in given if each in values] if isinstance(given, list) else []

    takes_literals = value_at(
        params, "capabilities", "textDocument", "codeAction", "codeActionLiteralSupport"
    )
    return {
        "general": {
            "positionEncodings": known(("utf-8", "utf-16", "utf-32"), "general", "positionEncodings")
        },
        "textDocument": {
            "hover": {
                "contentFormat": known(("markdown", "plaintext"), "textDocument", "hover", "contentFormat")
            },
            "codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}}}
            if takes_literals
            else {},
        },
    }
