import pytest

import mcs


@pytest.mark.parametrize(
    ("molecules", "smiles"),
    [
        (["Oc1cccc2ccccc12", "Oc1ccccc1"], "Oc1ccccc1"),
        (["Cc1cccc2ncncc12", "Cc1ccccc1"], "Cc1ccccc1"),
        (["Cn1cccc1", "c1cc[nH]c1"], "c1cc[nH]c1"),
        (["C[n+]1ccccc1", "c1cc[nH+]cc1"], "c1cc[nH+]cc1"),
        (["O=c1cccc[nH]1", "c1ccncc1"], "C1=CCNC=C1"),  # not aromatic without its oxygen
    ],
)
def test_a_whole_aromatic_ring_is_shown_as_aromatic(molecules, smiles):
    assert [solution.smiles for solution in mcs.find(molecules).solutions] == [smiles]
