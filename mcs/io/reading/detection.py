"""A file's format, told from its content."""

from __future__ import annotations

import re

from mcs.io.reading.entry import NoStructuresError, ReadOptions
from mcs.io.reading.source import Source
from mcs.io.reading.text import read_text

_SAMPLE = 60_000  # characters

_CONVERT = "save it as SDF or SMILES"
_REFUSED_BYTES = (
    (b"\xd0\xcf\x11\xe0", "an old or password-protected Office file; save it as plain .xlsx or CSV"),
    (b"BZh[1-9]1AY", "packed with bzip2; unpack it, or use gzip"),
    (b"\xfd7zXZ", "packed with xz; unpack it, or use gzip"),
    (b"[(]\xb5/\xfd", "packed with zstd; unpack it, or use gzip"),
    (b"\x1f\x8b", "packed with gzip twice; unpack it once"),
    (b"7z\xbc\xaf|Rar!\x1a|(?s:.{257})ustar[ \0]", "an archive; unpack it and give the files or their folder"),
    (b"VjCD0100", f"a ChemDraw file; {_CONVERT}"),
    (b"%PDF-|\x89PNG|\xff\xd8\xff", "a picture or PDF, not a molecule file"),
)
_REFUSED_TEXT = (
    (r"\A\s*\$(RXN|RDFILE|MDL)\b", f"a reaction or R-group file; {_CONVERT}"),
    (r"(?m)^(ATOM  |HETATM)[ \d]{4}\d .{18}[ \d-]{4}\.\d{3}", f"a PDB file, which has no bond orders; {_CONVERT}"),
    (r"\A *\d+ *\n.*\n *[A-Z][a-z]?([ \t]+-?\d+\.\d+){3}", f"an XYZ file, which has no bonds; {_CONVERT}"),
    (r'\A\s*(\[\s*)?\{\s*"', f"JSON; {_CONVERT}"),
    (r"\A\s*\{\\rtf", "rich text; save it as plain text"),
    (r"(?i)\A\s*<(\?xml|!doctype|html|cml|cdxml)", f"XML or a web page, and not GraphML; {_CONVERT}"),
)
_GRAPHML = r"(?s)\A\s*(?=<).*?<(\w+:)?graphml[\s>]"
_MOLFILE = r"(?m)^(M  END|\$\$\$\$[ \t]*$|[ \d]{2}\d[ \d]{2}\d[ \d]*[Vv][23]000[ \t]*$)"
_QUOTED_MOLFILE = r'\nM  END\n?"[,;\t\n]'
_MOL2 = r"(?m)^[ \t]*@<TRIPOS>"
_FAMILIES = {"mol": "sdf", "smiles": "table", "inchi": "table", "csv": "table", "tsv": "table"}


def detect_format(source: Source, options: ReadOptions) -> str:
    """One of sdf, mol2, xlsx, graphml and table; the last is any text with a molecule a line."""
    if options.format != "auto":
        return _FAMILIES.get(options.format, options.format)
    start = next(source.chunks(), b"")
    if start.startswith(b"PK\x03\x04"):
        return "xlsx"
    for signature, what in _REFUSED_BYTES:
        if re.match(signature, start):
            raise NoStructuresError(f"{source.label}: this is {what}")
    text = ""
    for piece in read_text(source, options):
        text += piece
        if len(text) >= _SAMPLE:
            break
    if re.match(_GRAPHML, text):
        return "graphml"
    # Whichever shows first: an SD field may quote a MOL2 record, and a MOL2 comment a molfile.
    molfile, mol2 = re.search(_MOLFILE, text), "@<TRIPOS>" in text and re.search(_MOL2, text)
    if mol2 and not (molfile and molfile.start() < mol2.start()):
        return "mol2"
    if molfile and re.match(_QUOTED_MOLFILE, text[text.find("\nM  END") :]):
        raise source.error("this is a table with molfiles in its cells; save it as SDF, or with SMILES in their place")
    if molfile and not text.lstrip().startswith(("$RXN", "$RDFILE", "$MDL")):
        return "sdf"
    for pattern, what in _REFUSED_TEXT:
        if re.search(pattern, text):
            raise NoStructuresError(f"{source.label}: this is {what}")
    return "table"


def is_graphml(source: Source, options: ReadOptions | None = None) -> bool:
    return detect_format(source, options or ReadOptions()) == "graphml"
