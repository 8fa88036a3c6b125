"""A small paper with a bibliography, and a client that reads and mends its references through the API."""

from datarefs.core.jobs import run_pending

PUTNAM = (
    "Putnam, Robert D. (2000): Bowling Alone. The Collapse and Revival of American Community. "
    "New York: Simon & Schuster."
)
COLEMAN = (
    "Coleman, James S. (1988): Social Capital in the Creation of Human Capital. "
    "American Journal of Sociology 94 (1), 95-120."
)
MUELLER = (
    "Müller, Walter (1998): Klassenstruktur und Parteiensystem. "
    "Kölner Zeitschrift für Soziologie und Sozialpsychologie 50 (1), 3-46."
)
BOURDIEU = "Bourdieu, Pierre (1982): Die feinen Unterschiede. Frankfurt am Main: Suhrkamp."
GRANOVETTER = "Granovetter, Mark S. (1973): The Strength of Weak Ties. American Journal of Sociology 78 (6), 1360-1380."
ENTRIES = [BOURDIEU, COLEMAN, GRANOVETTER, MUELLER, PUTNAM]
PROSE = (
    "Trust between neighbours has been studied for decades, and the findings do not agree. We ask whether it has "
    "declined, and for whom. The answer matters to those who plan towns as much as to those who study them."
)


def paper_text(entries=ENTRIES, title="Trust among neighbours"):
    body = [title, "1 Introduction", PROSE, "We use the ALLBUS 2010 for our analysis.", PROSE, "2 Results"]
    body += [PROSE] * 13
    return "\n\n".join([*body, "References", *entries]) + "\n"


class ReferencesClient:
    def __init__(self, api, paper):
        self.api, self.paper, self.url = api, paper, f"/api/papers/{paper.pk}/references/"

    def entries(self):
        return [entry for entry in self.api.get(self.url).json()["references"] if not entry["deleted"]]

    def texts(self):
        return [entry["text"] for entry in self.entries()]

    def entry(self, start):
        return next(entry for entry in self.api.get(self.url).json()["references"] if entry["text"].startswith(start))

    def seen(self, start):
        return {name: self.entry(start)[name] for name in ("id", "version")}

    def text(self):
        return self.api.get(f"/api/papers/{self.paper.pk}/text/").json()["text"]

    def quotes(self):
        text = self.text()
        return [text[entry["start"] : entry["end"]] for entry in self.entries()]

    def mend(self, start, text=None, **fields):
        entry = self.entry(start)
        parsed = {"parsed": {**entry["parsed"], **fields}} if fields else {}
        body = {"version": entry["version"], "text": text or entry["text"], **parsed}
        return self.api.put(f"{self.url}{entry['id']}/", body)

    def do(self, action, start, **body):
        entry = self.entry(start)
        return self.api.post(f"{self.url}{entry['id']}/{action}/", {"version": entry["version"], **body})

    def delete(self, start):
        return self.api.delete("{}{id}/?version={version}".format(self.url, **self.seen(start)))

    def add_selected(self, words):
        return self.api.post(self.url, {"text": words, "at": {"start": self.text().index(words), "quote": words}})

    def extract_again(self):
        assert self.api.post(f"/api/papers/{self.paper.pk}/retry/").status_code == 200
        run_pending()

    def correct(self, old, new):
        content = self.api.get(f"/api/papers/{self.paper.pk}/text/").json()
        blocks = [content["text"][block["start"] : block["end"]] for block in content["blocks"]]
        index = next(index for index, block in enumerate(blocks) if old in block)
        body = {"was": blocks[index], "text": blocks[index].replace(old, new)}
        assert self.api.put(f"/api/papers/{self.paper.pk}/blocks/{index}/", body).status_code < 300
