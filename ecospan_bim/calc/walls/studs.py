"""How closely a bearing stud must sit in its tracks."""

WIDEST_SEATING_GAP = 0.125
"""Inches. Between the end of a bearing stud and its track's web (AISI S240)."""
MOST_OUT_OF_PLANE = 0.25
"""Inches. A stud that stands further outside its track's legs cannot be built so."""
