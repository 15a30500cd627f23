#!/bin/sh
# Makes the files in this folder from the two sources. They are kept, so that the tests need neither program.
for kind in docx odt epub; do
    pandoc source.md --toc --mathml -o "pandoc.$kind"
    soffice --headless --convert-to "$kind" source.fodt && mv "source.$kind" "libreoffice.$kind"
done
