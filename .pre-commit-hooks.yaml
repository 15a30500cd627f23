- id: spellapp
  name: spellapp
  description: Check the spelling of prose files
  entry: spellapp check
  language: python
  types: [text]
  files: (?i)(\.(txt|text|rst|adoc|org|md|markdown|mdown|mkd|mdx|qmd|rmd|tex|ltx|latex|html?|xhtml)|(^|/)(readme|changelog|changes|news|contributing|todo|notes))$
  require_serial: true  # it uses every core by itself
