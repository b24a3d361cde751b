"""Audits DXF files with ezdxf, and prints a line of JSON on each."""
import json
import sys

import ezdxf
from ezdxf import recover

for name in sys.argv[1:]:
    ezdxf.readfile(name)  # the strict reader, which mends nothing
    drawing, auditor = recover.readfile(name)
    model = drawing.modelspace()
    faults = [entry.message for entry in auditor.errors + auditor.fixes]
    faults += ["no layer " + e.dxf.layer for e in model if e.dxf.layer not in drawing.layers]
    print(json.dumps({
        "Faults": faults,
        "Size": drawing.header["$EXTMAX"][:2],
        "Layers": {l.dxf.name: f"{l.dxf.linetype} {l.dxf.lineweight}" for l in drawing.layers},
        "Factors": {s.dxf.name: s.dxf.dimlfac for s in drawing.dimstyles},
        "Curves": [f"{e.dxftype()} {e.dxf.layer} R{e.dxf.radius:g}" for e in model.query("CIRCLE ARC")],
        "Texts": [e.plain_text() for e in model.query("TEXT")],
    }))
