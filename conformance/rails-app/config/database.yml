development:
  primary: { adapter: sqlite3, database: ":memory:" }
  animals: { adapter: sqlite3, database: ":memory:" }
