"""Never trusted: guesses, root finders, and choices of terms, precision and contour.

Whatever comes from here is proved elsewhere. A wrong guess costs time, never truth.
"""
