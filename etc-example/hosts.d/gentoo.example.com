motd.text=Builds run here at night.
