"""A string that no dictionary has: is it a slip, or a name or a term?"""
