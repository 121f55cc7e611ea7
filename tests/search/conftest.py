import pytest

from mcs import engine


@pytest.fixture
def quick_pass(monkeypatch):
    """Sends even small inputs down the paths that hard ones take.

    Call with "cut" for a first search that soon gives up and restarts, or "none" to go straight to the resumable,
    threaded one. "whole" is the default.
    """
    make_params = engine.make_params

    def choose(kind):
        def with_quick_work(options, count):
            params = make_params(options, count)
            params.quick_work = {"whole": params.quick_work, "cut": 1, "none": 0}[kind]
            return params

        monkeypatch.setattr(engine, "make_params", with_quick_work)

    return choose
