# pre-commit passes only staged files, and never deleted ones, so each hook looks at the whole project.
# `stages` keeps them from running at a checkout; every version of pre-commit reads these older names.
- id: rbs-proto
  name: rbs-proto sync
  description: Brings the RBS signatures up to date with the Ruby code, keeping hand edits
  entry: rbs-proto sync --fail-on-change --tracked
  language: node
  pass_filenames: false
  always_run: true
  stages: [commit, merge-commit, manual]
- id: rbs-proto-check
  name: rbs-proto sync --check
  description: Fails if the RBS signatures are out of date with the Ruby code, and writes nothing
  entry: rbs-proto sync --check --tracked
  language: node
  pass_filenames: false
  always_run: true
  stages: [commit, merge-commit, push, manual]
- id: rbs-proto-drift
  name: rbs-proto drift
  description: Fails if an RBS signature no longer fits the Ruby code, and writes nothing
  entry: rbs-proto drift --tracked
  language: node
  pass_filenames: false
  always_run: true
  stages: [commit, merge-commit, push, manual]
