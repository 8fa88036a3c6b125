"""How often the command's processes search for unreachable cycles. The Python functions leave that to their caller."""

import gc


def collect_rarely() -> None:
    """A paper or a harvested page is tens of thousands of objects without cycles, which Python searches every 700."""
    gc.set_threshold(100_000, 2, 2)
