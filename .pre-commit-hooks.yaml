# pre-commit passes only staged files, and never deleted ones, so each hook looks at the whole project.
# `stages` keeps them from running at a checkout. pre-commit has had these names for them since 3.2.
- id: rbs-proto
  name: rbs-proto sync
  description: Brings the RBS signatures up to date with the Ruby code, keeping hand edits
  entry: rbs-proto sync --fail-on-change --tracked
  language: node
  pass_filenames: false
  always_run: true
  stages: [pre-commit, pre-merge-commit, manual]
  minimum_pre_commit_version: "3.2.0"
- id: rbs-proto-check
  name: rbs-proto sync --check
  description: Fails if the RBS signatures are out of date with the Ruby code, and writes nothing
  entry: rbs-proto sync --check --tracked
  language: node
  pass_filenames: false
  always_run: true
  stages: [pre-commit, pre-merge-commit, pre-push, manual]
  minimum_pre_commit_version: "3.2.0"
- id: rbs-proto-drift
  name: rbs-proto drift
  description: Fails if an RBS signature no longer fits the Ruby code, and writes nothing
  entry: rbs-proto drift --tracked
  language: node
  pass_filenames: false
  always_run: true
  stages: [pre-commit, pre-merge-commit, pre-push, manual]
  minimum_pre_commit_version: "3.2.0"
