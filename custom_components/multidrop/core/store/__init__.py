"""What outlives a restart: a row for each record, in an SQLite file with one writer."""
