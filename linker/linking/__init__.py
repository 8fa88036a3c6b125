"""The linking methods by name (`methods`), and the default method (`best`).

That method has four steps. `linker.detect` proposes what may be a dataset. Two logistic models (`confidence`) give each
proposal the chance that it is one, and that the paper uses it (`reading`). `linker.rank` orders the study's records for
each mention, and a third model scores them (`ranked`, `candidates`). `mentions` sums the paper up, and `studies` does
so by study, with `naming` and `evidence`. `lookup` ranks the records for a name that stands alone.
"""
