"""The test of normality on a user's data: what was asked, the work, and the results.

`settings` checks the options. `examination` tests one sample, and `cautions` asks whether one value
decides the outcome. `batch` tests many samples, with the quick tail probabilities of `tail`.
`arrays` reads the arguments `axis` and `given`. Only `settings` and `results` load no NumPy.
"""
