"""Files as people save them, read into cells or documents. Catalogues and lists share this."""
