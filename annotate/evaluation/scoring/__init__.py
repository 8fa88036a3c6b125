"""From labels and a method's answers to the figures of a report. Plain Python."""
