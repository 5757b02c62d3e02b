"""simulate-part.py SUBJECT_DIR OUT [the reference simulator's options], with PART=diagnostic or thrombectomy.

Runs the reference study simulator, but renders only the injections of one part. The scan belongs to the first.
"""
import os

import simulate_dsa
import simulate_study as study

part, inject = os.environ["PART"], study.inject


def inject_if_wanted(tree, gone, matrix, skull, out, protocol, seed):
    if out.parent.name == part:
        inject(tree, gone, matrix, skull, out, protocol, seed)


study.inject = inject_if_wanted
if part != "diagnostic":
    study.scan = lambda *_: None
simulate_dsa.main(study.simulate, __doc__)
