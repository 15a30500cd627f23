"""What does the user see in a terminal? Nothing outside this package imports Textual.

Start at `editor/screen.py` or `review/screen.py`. `app` hands them keys and runs their dialogs.
"""
