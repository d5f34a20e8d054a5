"""What machine a description names: words → lexicon → grammar → recognition."""
