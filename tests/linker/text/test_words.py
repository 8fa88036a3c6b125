import subprocess
import sys

_IN_A_FRESH_PROCESS = """
import sys
from linker.text.words import is_ordinary_word, load_word_lists
load_word_lists()
opened = []
sys.addaudithook(lambda event, arguments: opened.append(arguments[0]) if event == "open" else None)
print([is_ordinary_word(word) for word in ("survey", "Umfrage", "Zorblax")], opened)
"""


def test_once_the_word_lists_are_loaded_no_word_reads_a_file():
    output = subprocess.check_output([sys.executable, "-c", _IN_A_FRESH_PROCESS], text=True)
    assert output.strip() == "[True, True, False] []"
