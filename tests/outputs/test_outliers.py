import random
from dataclasses import replace

import pytest

import mcs
from mcs.analysis import outliers as analysis

BIPHENYLS = [f"c1ccccc1-c1ccccc1{group}" for group in ("F", "Cl", "Br", "O", "N", "C", "S")]


def random_set(seed):
    chance = random.Random(seed)
    parts = ["C", "C", "C", "N", "O", "C(C)", "C(=O)", "C1CC1"]
    common = chance.choices(parts, k=7)
    count = chance.randint(3, 9)
    return ["".join(chance.choice(parts) if chance.random() < 0.1 else p for p in common) for _ in range(count)]


@pytest.mark.parametrize("options", [{}, {"maximize": "atoms"}, {"rings": "complete"}, {"connected": False}])
def test_every_gain_is_what_leaving_the_molecules_out_gives(options):
    singles_met = 0
    for seed in range(15):
        smiles = random_set(seed)
        result = mcs.find(smiles, **options)

        def gain(indices, smiles=smiles, result=result):
            return mcs.find([s for i, s in enumerate(smiles) if i not in indices], **options).size - result.size

        found = result.outliers()
        assert found.status == "optimal"
        assert all(removal.gain == gain(removal.indices) for removal in found.removals)
        expected = sorted((i for i in range(len(smiles)) if gain([i])), key=lambda i: -gain([i]))
        assert [removal.indices[0] for removal in found.removals if len(removal.indices) == 1] == expected
        singles_met += len(expected)
    assert singles_met > 10


def test_two_outliers_that_hide_each_other_are_found_together(work):
    source = work.smiles(*BIPHENYLS, "c1ccccc1CC ethyl", "c1ccccc1CO benzyl")
    done = work.find(source, "--rings", "complete", "--outliers", "o.tsv")
    rows = [(row["removed"], row["molecule"], row["name"], row["gain"], row["size"]) for row in work.table("o.tsv")]
    assert rows == [("2", "8; 9", "ethyl; benzyl", "7", "13")]
    assert "without ethyl (#8), benzyl (#9) the core grows by 7 bonds, to 13" in done.stderr


def test_a_molecule_that_leaves_nothing_in_common_is_found():
    (removal,) = mcs.find([*BIPHENYLS, "OO"]).outliers().removals
    assert (removal.indices, removal.gain) == ((7,), 13)


def test_under_a_threshold_only_the_holders_of_the_core_count():
    result = mcs.find(["OO", *BIPHENYLS[:4], "c1ccccc1"], min_molecules=5)
    assert [(removal.indices, removal.gain) for removal in result.outliers().removals] == [((5,), 7)]


def test_a_large_set_takes_few_searches():
    smiles = BIPHENYLS * 70
    smiles[123] = "c1ccccc1F"
    searches = []
    found = analysis.find_outliers(mcs.find(smiles), None, searches.append)
    assert [removal.indices for removal in found.removals] == [(123,)]
    assert len(searches) < 30


def test_no_time_means_no_claim():
    found = mcs.find([*BIPHENYLS, "OO"]).outliers(timeout=1e-9)
    assert (found.status, found.removals) == ("timeout", ())


def test_an_unfinished_search_makes_the_answer_a_lower_bound(work, monkeypatch):
    search = analysis.search

    def unfinished(pickles, options):
        assert options.timeout < 60
        result = search(pickles, options)
        return replace(result, status="timeout", upper_bound=result.size + 2)

    monkeypatch.setattr(analysis, "search", unfinished)
    done = work.find(work.smiles(*BIPHENYLS[:3], "c1ccccc1 odd"), "--timeout", 60, "--outliers", "o.tsv", code=3)
    assert [(row["size"], row["upper_bound"], row["status"]) for row in work.table("o.tsv")] == [
        ("13", "15", "timeout")
    ]
    assert "grows by at least 7 bonds" in done.stderr
    assert [row["status"] for row in work.rows(done.stdout)] == ["optimal"]


def test_a_bad_time_limit_is_refused():
    with pytest.raises(mcs.OptionError, match="timeout"):
        mcs.find(["CC", "CC"]).outliers(timeout=-1)
