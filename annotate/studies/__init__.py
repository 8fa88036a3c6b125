"""The registry by study, with the papers that refer to each."""
