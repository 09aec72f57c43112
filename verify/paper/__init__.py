"""The ledger: each statement of the paper, the numbers it prints, and the checks on it."""
