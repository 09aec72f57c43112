"""The checks of the ledger, by subject. `verify.paper.ledger` assigns them to statements."""
