"""Language: spelling, years, waves, places and DOIs. The words of each language are data, in `lang/`.

To add a language, add `lang/<its ISO 639-1 code>.toml` with those lists of `de.toml` or `en.toml` that it needs.
Cached indexes are built again by themselves. These are the limits:

- Babel must know the language's names of countries, and simplemma must have a word list for it.
- Words must be parted by spaces, and a name must be told by its capitals. Several patterns know only the letters A to
  Z and the umlauts as capitals.
- A name has one of two shapes, a compound or a run of capitalised words (`linker.detect.shapes`).
- All languages apply to every paper at once, so a new word counts in German and English papers too.
- The shipped models were trained on German and English papers. They see a new word through the list that holds it.
"""
