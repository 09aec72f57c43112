"""Find with the fast libraries, then have the result checked; read and write certificates.

Importing a module of this package loads the standard library alone, so that integer certificates
can be checked with nothing installed. Heavy libraries load inside the functions that need them.
"""
