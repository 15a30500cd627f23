"""The editor: a text area, with suggestions and an alignment that follow the cursor."""
