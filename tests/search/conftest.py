import pytest

from mcs import engine


@pytest.fixture
def quick_pass(monkeypatch):
    """Call with False to send even small inputs down the resumable, threaded path that hard ones take."""
    make_params = engine.make_params

    def without_quick_pass(options, count):
        params = make_params(options, count)
        params.quick_work = 0
        return params

    return lambda wanted: monkeypatch.setattr(engine, "make_params", make_params if wanted else without_quick_pass)
