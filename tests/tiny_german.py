"""A Hunspell dictionary with a little of everything."""

AFFIXES = """SET UTF-8
# a comment
WORDCHARS -.
COMPOUNDFLAG C
ONLYINCOMPOUND o
NOSUGGEST !
FORBIDDENWORD *
KEEPCASE K
CHECKSHARPS

SFX N Y 2
SFX N 0 n e
SFX N 0 en [^e]
SFX V Y 3
SFX V en t en
SFX V en test en
SFX V en endes en
PFX U Y 1
PFX U 0 ver .
"""
STEMS = """15
die
das
ist
schön
usw.
Wochen/C
ende/Co
Straße/N
Katze/N
Haus
spielen/VU
Mistkerl/N!
Katzen/*
km/K
GmbH
"""
