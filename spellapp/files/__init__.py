"""How is a file read and saved with nothing lost? Start at `text_file`, which joins the two.

`places` says where spellapp keeps its own files, and `recovery` looks after unsaved text.
"""
