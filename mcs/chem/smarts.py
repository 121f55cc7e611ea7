"""A solution as SMARTS that states exactly the labels in use. SMARTS atom k is the pattern's atom k."""

from __future__ import annotations

from functools import lru_cache
from itertools import count

from mcs.chem.labels import ANY_ATOM, FIRST_CLASS, IN_RING, ORDERS, AtomLabel, bond_orders
from mcs.chem.stereo import turns_anticlockwise
from mcs.chem.vocabulary import atomic_number
from mcs.options import Options
from mcs.pattern import Pattern

_BOND_SYMBOLS = {"single": "-", "double": "=", "triple": "#", "quadruple": "$", "aromatic": ":"}


class SmartsWriter:
    """`overlaps` is the Labeller's: the classes that each kind of atom must be told apart from."""

    def __init__(self, options: Options, overlaps: frozenset[tuple[int, int]]) -> None:
        self._options, self._overlaps = options, overlaps
        self._atom = lru_cache(maxsize=None)(self._atom_text)
        self._bond = lru_cache(maxsize=None)(self._bond_text)

    def write(self, pattern: Pattern) -> str:
        size = len(pattern.labels)
        # In depth-first order an atom's parent is its highest lower neighbour; other lower ones close rings.
        parent, last_child, into = [-1] * size, [-1] * size, ["."] * size
        closures: dict[int, list[tuple[int, str]]] = {}
        marked = self._stereo_bond_texts(pattern) if pattern.stereo_bonds else None
        for u, v, label in reversed(pattern.bonds):
            if parent[v] < 0:
                parent[v], into[v] = u, marked[u, v] if marked else self._bond(label)
                if last_child[u] < 0:
                    last_child[u] = v
            else:
                closures.setdefault(u, []).append((v, ""))
                closures.setdefault(v, []).append((u, marked[v, u] if marked else self._bond(label)))

        atoms = [self._atom(label, "") for label in pattern.labels]
        for atom, around in pattern.centres:
            ring = [other for other, _ in closures.get(atom, ())]
            written = [parent[atom], *ring, *(child for child in range(size) if parent[child] == atom)]
            neighbours = [other for other in written if other >= 0]
            # RDKit reads a centre of three neighbours with one ring digit the other way round.
            inverted = len(neighbours) == 3 and len(ring) == 1
            atoms[atom] = self._atom(
                pattern.labels[atom], "@" if turns_anticlockwise(around, neighbours) != inverted else "@@"
            )

        text: list[str] = []
        digits: dict[tuple[int, int], int] = {}
        for atom in range(size):
            above = parent[atom]
            if above >= 0:
                if above != atom - 1:
                    text.append(")")
                if last_child[above] != atom:
                    text.append("(")
            text += into[atom], atoms[atom]
            if atom in closures:
                text += _ring_digits(atom, closures[atom], digits)
        return "".join(text[1:])

    def _atom_text(self, packed: int, chirality: str) -> str:
        options, label = self._options, AtomLabel.unpack(packed)
        elements = ",".join(f"#{number}" for number in sorted(set(map(atomic_number, options.allow_atoms or ()))))
        if label.kind >= FIRST_CLASS:
            terms = [f"$({options.atom_classes[label.kind - FIRST_CLASS]})", elements]
        else:
            terms = [(elements or "*") if label.kind == ANY_ATOM else f"#{label.kind}"]
        terms[0] += chirality
        terms += [
            f"!$({options.atom_classes[other - FIRST_CLASS]})"
            for kind, other in sorted(self._overlaps)
            if kind == label.kind
        ]
        if options.match_isotope:
            terms.append(f"{label.isotope}*")
        if options.match_charge:
            terms.append(f"{label.charge:+}")
        if options.rings != "ignore":
            terms.append("R" if label.in_ring else "!R")
        return "*" if terms == ["*"] else f"[{';'.join(filter(None, terms))}]"

    def _bond_text(self, label: int, order: str = "") -> str:
        orders = bond_orders(label)
        if not order and "dative" in orders:
            # `->` would fix a direction, so these are named by what they are not.
            order = ";".join(f"!{_BOND_SYMBOLS[other]}" for other in ORDERS if other not in orders) or "~"
        order = order or ",".join(_BOND_SYMBOLS[name] for name in orders)
        if self._options.rings == "ignore":
            return order
        ring = "@" if label & IN_RING else "!@"
        return ring if order == "~" else f"{order};{ring}"

    def _stereo_bond_texts(self, pattern: Pattern) -> dict[tuple[int, int], str]:
        """The text of each bond, for each direction of writing."""
        rising = _rising_bonds(pattern)
        double = {(u, v) for u, v, *_ in pattern.stereo_bonds}
        texts = {}
        for u, v, label in pattern.bonds:
            for pair in (u, v), (v, u):
                order = "=" if (u, v) in double else "" if pair not in rising else "/" if rising[pair] else "\\"
                texts[pair] = self._bond_text(label, order)
        return texts


def _ring_digits(atom: int, closures: list[tuple[int, str]], digits: dict[tuple[int, int], int]) -> list[str]:
    text, closed = [], set()
    for other, bond in closures:
        if other < atom:
            digit = digits.pop((other, atom))
            closed.add(digit)
        else:
            busy = closed.union(digits.values())
            digit = digits[atom, other] = next(free for free in count(1) if free not in busy)
        text.append(bond + (str(digit) if digit < 10 else f"%{digit}" if digit < 100 else f"%({digit})"))
    return text


def _rising_bonds(pattern: Pattern) -> dict[tuple[int, int], bool]:
    """For the single bonds beside stereo bonds: whether each is `/` when written from the first atom to the second."""
    singles: dict[int, list[int]] = {}
    for u, v, label in pattern.bonds:
        if "single" in bond_orders(label):
            singles.setdefault(u, []).append(v)
            singles.setdefault(v, []).append(u)
    # For each stereo bond, which side each neighbour is on. Flipping all of one bond's sides means the same.
    waiting = [
        {(u, other): other == beside_u for other in singles.get(u, ()) if other != v}
        | {(v, other): (other == beside_v) == cis for other in singles.get(v, ()) if other != u}
        for u, v, beside_u, beside_v, cis in pattern.stereo_bonds
    ]
    rising: dict[tuple[int, int], bool] = {}
    while waiting:
        # Conjugated bonds share their single bonds, so go on from one that is already marked.
        sides = next((sides for sides in waiting if not rising.keys().isdisjoint(sides)), waiting[0])
        waiting.remove(sides)
        flip = any(rising.get(pair, side) != side for pair, side in sides.items())
        for (end, other), side in sides.items():
            rising.setdefault((end, other), side != flip)
            rising.setdefault((other, end), side == flip)
    return rising


@lru_cache(maxsize=32)
def smarts_writer(options: Options, overlaps: frozenset[tuple[int, int]]) -> SmartsWriter:
    return SmartsWriter(options, overlaps)
