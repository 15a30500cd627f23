"""How soon does a word list without counts complete the terms of its field?

python -m bench.terms MEDICAL_LIST SCIENTIFIC_LIST

The first is Debian's hunspell-en-med, and the second cspell's list of scientific terms, one word a line.
Half of each term is typed. The terms are model-written, and any that a list lacks is left out.
"""

import sys

from bench.score import percent
from spellapp.spelling.core import SpellerCore

MEDICINE = """
atorvastatin amlodipine lisinopril levothyroxine omeprazole gabapentin hydrochlorothiazide furosemide
clopidogrel azithromycin ceftriaxone vancomycin tachypnea hyperlipidemia hypokalemia cholelithiasis
diverticulosis pyelonephritis osteomyelitis cardiomegaly hepatomegaly lymphadenopathy bronchoscopy
thoracotomy paracentesis
"""
SCIENCE = """
acetonitrile flavonoid tetrahydrofuran benzaldehyde triphosphate oligonucleotide phosphorylation
glycosylation immunofluorescence terpenoid endocytosis centromere rhizosphere mycorrhizal plasmid parenchyma
meristem sporophyte esterification anthocyanin lignocellulose stoichiometry chromophore enantiomer
nucleophile
"""


def main() -> None:
    for field, terms, path in zip(("medicine", "science"), (MEDICINE, SCIENCE), sys.argv[1:], strict=True):
        speller = SpellerCore.load(dictionaries=[path])
        listed = [term for term in terms.split() if speller.vocabulary.has_custom(term)]
        lists = [
            [each.text for each in speller.complete(f"We noted {term[: len(term) // 2]}")] for term in listed
        ]
        for size in 1, 3, 10:
            found = sum(term in offered[:size] for term, offered in zip(listed, lists, strict=True))
            print(f"{field}: {percent(found, len(listed))}% of {len(listed)} are in the first {size}")


if __name__ == "__main__":
    main()
