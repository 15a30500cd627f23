"""The proofreader: a pretrained encoder with adapters of our own, which names the edit at each word and gap.

Start at `choices`, which lists the edits. `batch` lays sentences out for `network`, and `reader` remembers
what that has read.
`data/proofreader` trains the adapters.
"""
