"""The proof's report never claims more than was proved."""

from support.cli import softplc


def test_a_search_cut_short_is_filed_as_not_proved(tmp_path):
    report = tmp_path / "papers" / "proof.html"
    outcome = softplc("prove", "--rule", "estop", "--time-limit", 0, "--set", "project.name=<A>", "--report", report)
    page = report.read_text(encoding="utf-8")
    assert outcome.status == 1
    assert all(
        words in page for words in ("<b>0 of 17</b>", "the time limit was reached", "not asked for", "&lt;A&gt;")
    )
    assert 'badge good">' not in page


def test_the_errors_of_the_review_stand_on_the_proof_and_over_the_terminal_list(tmp_path):
    inverted = "--set", "io.estop_released.invert=on"
    softplc("prove", *inverted, "--rule", "estop", "--time-limit", 0, "--report", tmp_path / "proof.html")
    assert "with a broken wire" in (tmp_path / "proof.html").read_text(encoding="utf-8")
    assert "with a broken wire" in softplc("terminals", *inverted).err
