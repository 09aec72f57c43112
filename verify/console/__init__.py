"""What the commands share: options, exit codes, tables, JSON and progress."""
