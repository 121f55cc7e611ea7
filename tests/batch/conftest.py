from types import SimpleNamespace

import pytest
from batch_support import ALL_OUTPUTS, SETS, many_lines, outputs, run, start


@pytest.fixture(scope="session")
def undisturbed(tmp_path_factory):
    """A run left alone, with every output, for the disturbed ones to equal."""
    folder = tmp_path_factory.mktemp("undisturbed")
    (folder / "sets.csv").write_text(many_lines(SETS))
    arguments = [str(folder / "sets.csv"), "--by", "line", "--skip-invalid", *ALL_OUTPUTS]
    done = run(folder, *arguments, "--jobs", "1")
    assert done.returncode == 0, done.stderr
    assert all(content.count(b"\n") > 100 for content in outputs(folder).values())
    return SimpleNamespace(arguments=arguments, outputs=outputs(folder), closing=done.stderr.splitlines()[-2:])


@pytest.fixture
def started(tmp_path):
    """Starts the command in the background, and ends it if the test does not."""
    processes = []

    def begin(*arguments):
        processes.append(start(tmp_path, *arguments))
        return processes[-1]

    yield begin
    for process in processes:
        process.kill()
        process.wait()
        process.stderr.close()
