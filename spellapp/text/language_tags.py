"""The ways in which files and programs name a language, each read as a tag such as `de` or `en-GB`.

>>> [tag_for(name) for name in ("ngerman", "fr_FR", "british", "python")]
['de', 'fr-FR', 'en-GB', '']
"""

import re

ENGLISH, OXFORD = "en", "en-GB-oxendict"
_CODES = (  # ISO 639-1, but for `ts`, which more often means TypeScript; and Filipino
    "aa ab ae af ak am an ar as av ay az ba be bg bi bm bn bo br bs ca ce ch co cr cs cu cv cy da de dv dz "
    "ee el en eo es et eu fa ff fi fj fo fr fy ga gd gl gn gu gv ha he hi ho hr ht hu hy hz ia id ie ig ii "
    "ik io is it iu ja jv ka kg ki kj kk kl km kn ko kr ks ku kv kw ky la lb lg li ln lo lt lu lv mg mh mi "
    "mk ml mn mr ms mt my na nb nd ne ng nl nn no nr nv ny oc oj om or os pa pi pl ps pt qu rm rn ro ru rw "
    "sa sc sd se sg si sk sl sm sn so sq sr ss st su sv sw ta te tg th ti tk tl tn to tr tt tw ty ug uk ur "
    "uz ve vi vo wa wo xh yi yo za zh zu fil "
)
_IN_SEVERAL_SCRIPTS = ("az", "bs", "kk", "mn", "sr", "uz", "zh")
_NO_LANGUAGE = re.compile(r"(?i)(?:und|mul|mis|none|x)(?:[-_].*)?")
_THREE_LETTERS = {"eng": "en", "deu": "de", "ger": "de", "fra": "fr", "fre": "fr", "spa": "es", "ita": "it"}
_TAG = re.compile(r"([a-z]{2,3})(?:[-_]([a-z]{4})(?![a-z]))?(?:[-_]([a-z]{2})\b)?(?:[-_.@][\w.@-]{0,30})?")
_NAMES = {  # babel's, polyglossia's and ispell's
    "en": "english",
    "en-US": "american usenglish",
    "en-GB": "british ukenglish",
    "en-CA": "canadian",
    "en-AU": "australian",
    "en-NZ": "newzealand",
    "de": "german ngerman germanb deutsch",
    "de-AT": "austrian naustrian",
    "de-CH": "swissgerman nswissgerman",
    "fr": "french francais frenchb acadian",
    "es": "spanish castellano",
    "it": "italian italiano",
    "pt": "portuguese portuges portugues",
    "pt-BR": "brazil brazilian brasileiro",
    "nl": "dutch nederlands",
    "sv": "swedish svenska",
    "da": "danish dansk",
    "nb": "norsk norwegian",
    "hu": "magyar hungarian",
    "sl": "slovene slovenian",
    "ar": "arabic",
    "bg": "bulgarian",
    "ca": "catalan",
    "cs": "czech",
    "el": "greek",
    "eo": "esperanto",
    "et": "estonian",
    "fi": "finnish",
    "he": "hebrew",
    "hr": "croatian",
    "is": "icelandic",
    "la": "latin",
    "lt": "lithuanian",
    "lv": "latvian",
    "nn": "nynorsk",
    "pl": "polish",
    "ro": "romanian",
    "ru": "russian",
    "sk": "slovak",
    "sr": "serbian",
    "tr": "turkish",
    "uk": "ukrainian",
    "cy": "welsh",
}
_BY_NAME = {name: tag for tag, names in _NAMES.items() for name in names.split()}
OTHER_THAN_ENGLISH = [name for name, tag in _BY_NAME.items() if not tag.startswith(ENGLISH)]


def tag_for(name: str, is_a_tag: bool = False) -> str:
    """Return a language's tag, or "" if it is unknown. With `is_a_tag`, any three letters count as a tag."""
    name = name.strip().lower()
    if named := _BY_NAME.get(name.removesuffix("8")):
        return named
    tag = _TAG.fullmatch(name)
    code, script, region = tag.groups("") if tag else ("", "", "")
    code = _THREE_LETTERS.get(code, code) if is_a_tag else code
    is_another = is_a_tag and len(code) == 3 and code != "zxx" and not names_no_language(code)
    if code not in _CODES.split() and not is_another:
        return ""
    if code == ENGLISH and name.endswith(("oxendict", "-oed")):
        return OXFORD
    script = script.title() if code in _IN_SEVERAL_SCRIPTS else ""
    return "-".join(filter(None, (code, script, region.upper())))


def names_no_language(name: str) -> bool:
    """Tell whether a tag only says that the language is unknown, as `und` and Word's `x-none` do."""
    return _NO_LANGUAGE.fullmatch(name.strip()) is not None


def stand_in_note(tag: str, language: str) -> str:
    """Return `de-CH as de_DE` if a text is checked in another variety than it asks for, or else nothing."""
    wanted, used = (name.lower().replace("_", "-") + "-" for name in (tag, language))
    return "" if wanted.startswith(used) or used.startswith(wanted) else f"{tag} as {language}"


def code_of(language: str) -> str:
    """Return a language without its region: `de` for `de_DE` or `de-AT`."""
    return re.split("[-_]", language.lower())[0]
