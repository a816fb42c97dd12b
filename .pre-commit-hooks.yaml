# pre-commit passes only staged files, and never deleted ones, so both hooks look at the whole project.
- id: rbs-proto
  name: rbs-proto sync
  description: Brings the RBS signatures up to date with the Ruby code, keeping hand edits
  entry: rbs-proto sync --fail-on-change
  language: node
  pass_filenames: false
  always_run: true
- id: rbs-proto-check
  name: rbs-proto sync --check
  description: Fails if the RBS signatures are out of date with the Ruby code, and writes nothing
  entry: rbs-proto sync --check
  language: node
  pass_filenames: false
  always_run: true
