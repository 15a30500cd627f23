- id: spellapp
  name: spellapp
  description: Check the spelling of the files that a run on their folder would take
  entry: spellapp check --filter
  language: python
  types: [text]
  stages: [pre-commit, pre-merge-commit, pre-push, manual]
  minimum_pre_commit_version: "3.2.0"
  require_serial: true  # it uses every core by itself

- id: spellapp-commit-msg
  name: spellapp (commit message)
  description: Check the spelling of the commit message
  entry: spellapp check --syntax git-commit
  language: python
  stages: [commit-msg]

- id: spellapp-fix
  name: spellapp (fix)
  description: Make the sure fixes in those files, and report the rest
  entry: spellapp check --filter --fix
  language: python
  types: [text]
  stages: [pre-commit, pre-merge-commit, manual]
  minimum_pre_commit_version: "3.2.0"
  require_serial: true
