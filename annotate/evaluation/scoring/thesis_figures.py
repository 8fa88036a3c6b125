"""Table 7.1 of Ghavimi's thesis, to stand beside a report's own figures."""

PUBLISHED = {
    "source": "Ghavimi's thesis (2016), on another corpus: 15 papers of the journal mda, with the da|ra registry",
    "figures": {
        "detection_precision": 0.91,
        "detection_recall": 0.77,
        "detection_f": 0.84,
        "matching_precision": 0.83,
        "matching_recall": 0.83,
        "matching_f": 0.83,
        "both_precision": 0.76,
        "both_recall": 0.64,
        "both_f": 0.70,
        "coverage": 0.64,
    },
}
