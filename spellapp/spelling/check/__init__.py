"""Is it wrong? Every finding is answered in the same three steps.

1. The evidence is named clues: `nonwords/*_evidence.py`, `wrong_words/evidence.py`, `text_profile.py`.
2. The model, `confidence.py`, weighs them into P(the writer would want this changed).
3. The decision, `decision.py`, holds that number against a level.

To add a clue, add its line to the evidence and run `make fit`.
"""
