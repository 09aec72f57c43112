"""The checks of the ledger, by subject. Each part in statements.toml names its own."""
