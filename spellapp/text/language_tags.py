"""The ways in which files and programs name a language, each read as a tag such as `de` or `en-GB`.

>>> [tag_for(name) for name in ("ngerman", "fr_FR", "british", "python")]
['de', 'fr-FR', 'en-GB', '']
"""

import re

ENGLISH = "en"
_CODES = (  # of the languages with a Hunspell dictionary or many writers
    "af am an ar as az be bg bn bo br bs ca cs cy da de dz el en eo es et eu fa fi fil fo fr fy ga gd gl gu "
    "he hi hr hu hy ia id is it ja ka kk km kn ko ku ky la lb lo lt lv mk ml mn mr ms mt my nb ne nl nn no "
    "oc or pa pl pt ro ru sa si sk sl sq sr sv sw ta te tg th tk tl tr tt ug uk ur uz vi yi zh zu"
)
_NAMES = {  # babel's, polyglossia's and ispell's
    "en": "english",
    "en-US": "american usenglish",
    "en-GB": "british ukenglish",
    "en-CA": "canadian",
    "en-AU": "australian",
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


def tag_for(name: str) -> str:
    """Nothing, if it is no language that we know of."""
    name = name.strip().lower()
    if named := _BY_NAME.get(name.removesuffix("8")):
        return named
    tag = re.fullmatch(r"([a-z]{2,3})(?:[-_]([a-z]{2})\b)?(?:[-_.@][\w.@-]{0,30})?", name)
    if not tag or tag[1] not in _CODES.split():
        return ""
    return f"{tag[1]}-{tag[2].upper()}" if tag[2] else tag[1]


def code_of(language: str) -> str:
    """`de`, for `de_DE` or `de-AT`."""
    return re.split("[-_]", language.lower())[0]
