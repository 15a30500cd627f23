"""Files: decoding them, saving them safely, finding them, and where spellapp keeps its own."""
