"""Language: spelling, years, waves, places and DOIs."""
