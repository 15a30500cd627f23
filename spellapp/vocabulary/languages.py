"""The languages that can be chosen."""

from spellapp.errors import SpellappError

LANGUAGES = {
    "en": "English, every dialect",
    "en-US": "American",
    "en-GB": "British",
    "en-CA": "Canadian",
    "en-AU": "Australian",
    "none": "only the lists below",
}


def language_named(name: str) -> str:
    """Also takes `en_gb`, as other programs write it."""
    for language in LANGUAGES:
        if language.lower() == name.lower().replace("_", "-"):
            return language
    raise SpellappError(f"unknown language {name!r}: choose from {', '.join(LANGUAGES)}")
