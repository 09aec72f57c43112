"""Reading a column of numbers from a file, as people and spreadsheets save one."""
