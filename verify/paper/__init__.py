"""The ledger: each statement of the paper, the numbers it prints, the checks that bear on it."""
