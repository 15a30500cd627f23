"""A guard against regressions, on sentences written for it. The labels are model-labelled."""

import re

MARKED = """
The [comittee|committee] will meet on [Wendesday|Wednesday] to [discus|discuss] the new budget.
She [beleives|believes] that the [goverment|government] should spend more on [librarys|libraries].
It was a [wierd|weird] thing to say, and I [dont|don't] think he [ment|meant] it.
We [finaly|finally] got to the [resturant|restaurant], but the kitchen was [allready|already] closed.
Please [seperate|separate] the glass from the paper [befor|before] you go.
My [nieghbor|neighbor] keeps bees at the [botom|bottom] of her garden.
The train was later [then|than] usual [becuase|because] of the snow.
I [tink|think] [its|it's] going to rain [tomorow|tomorrow].
He [coudn't|couldn't] find [teh|the] key to the back door.
They have [alot|a lot] of work to do [untill|until] the end of the month.
The [sientist|scientist] wrote a [breif|brief] report on the [experament|experiment].
Do not [loose|lose] your ticket, or you will have to pay [agian|again].
Our [feild|field] trip was [realy|really] [intresting|interesting].
A [sucessful|successful] shop needs [pashunt|patient] staff.
We are looking [foward|forward] to hearing [form|from] you.
The children put on [there|their] coats and went [out side|outside].
"""
CLEAN = """
Adaeze Nwosu joined the observatory in 1998, after six years at Uppsala. Her work on cepheids made its name.
The scheduler preempts a task once its timeslice has run out, and then requeues it behind the others.
If the form is late, write to the manager rather than to her assistant. They lose more post than they answer.
Tiwari and Kowalczyk found that the larvae were photophobic, though their samples were too small to be sure.
Each subparser owns its buffer, so there is no need to lock it. You're free to reuse one when it's idle.
"""
ERROR = re.compile(r"\[(.*?)\|(.*?)\]")


def test_most_errors_are_fixed_by_the_first_suggestion(speller):
    outcomes = []
    for line in MARKED.strip().splitlines():
        text = ERROR.sub(r"\1", line)
        fixes = {
            f.word: speller.suggest(f.word, text[: f.start], text[f.end :])[0].text
            for f in speller.check(text)
            if f.kind != "unknown"
        }
        outcomes += [fixes.get(wrong) == right for wrong, right in ERROR.findall(line)]
    assert sum(outcomes) / len(outcomes) >= 0.9


def test_edited_text_raises_no_alarm(speller):
    text = CLEAN + ERROR.sub(r"\2", MARKED)
    assert [finding.word for finding in speller.check(text) if finding.kind != "unknown"] == []
