"""How do two words differ?"""
