"""The writers of files: PDF, HTML, xlsx and CSV. They know nothing of couplings."""
