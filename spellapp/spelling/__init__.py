"""The engine: is a word wrong (`check`), what was meant (`suggest`), and how do they differ (`align`)?

Start at `engine.py`, which wires the parts together.
"""
