"""A quick, seeded round of the fuzzing in support/fuzz.py."""

import pytest

from support.fuzz import TARGETS, accepts


@pytest.mark.filterwarnings("ignore::softplc.files.doubts.InputWarning")
@pytest.mark.parametrize("target", TARGETS, ids=lambda target: target.__name__)
def test_input_is_refused_in_one_line_or_runs(target, tmp_path):
    accepted = [seed for seed in range(100) if accepts(target, seed, tmp_path)]
    assert len(accepted) >= 5, "too little gets past the reader to test what follows it"
