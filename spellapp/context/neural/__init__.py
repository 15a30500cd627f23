"""How likely is a word, by the optional large model? This is imported only when it is used.

Start at `language_model`. `install` fetches and converts a model, and `store` finds it again.
"""
