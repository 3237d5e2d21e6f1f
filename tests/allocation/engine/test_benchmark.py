"""The benchmark's trials run and its verdicts follow its figures. Nothing here depends on speed."""

from allocation.benchmark import engine, engine_trials


def test_it_prints_each_target_with_its_verdict(monkeypatch, capsys):
    def small(trial, owners, *arguments):
        figures = trial(6, *arguments)
        if trial is engine_trials.time_plans:
            return figures._replace(seconds=owners / 400)
        return 2.0 if trial is engine_trials.time_baseline else figures

    monkeypatch.setattr(engine, "_alone", small)
    monkeypatch.setattr(engine, "SEARCH_SEEDS", 1)
    engine.run(quick=False)
    printed = " ".join(capsys.readouterr().out.split())
    assert "both plans with proofs, 200 owners 4.0 target 100 missed" in printed
    assert "both plans under a cap, 200 owners 4.0 target 1 met" in printed
    assert "both plans, 1,000 owners 0.8 target 1 missed" in printed
    assert "both plans, 5,000 owners 6.2" in printed and "target 2.5, 3 GB missed" in printed
    assert "binds most 6.2" in printed and "target 7, 2 GB met" in printed
    assert "Mean gain: 0% (target a third): missed" in printed
