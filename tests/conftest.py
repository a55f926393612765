import pytest
from hypothesis import settings

from article import Article
from loopback import LoopbackServer

# Property tests are seeded and quick, so that a failure is never luck.
settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=100)
settings.load_profile("seeded")


@pytest.fixture
def article(tmp_path):
    return Article(tmp_path)


@pytest.fixture
def server():
    """A web server on the loopback interface. `routes` maps a path to bytes or to a handler."""
    with LoopbackServer() as running:
        yield running


@pytest.fixture
def write(tmp_path):
    """Write files, given as name=text with "__" for "/" and "_" for ".", into the test's folder."""

    def write_files(**files):
        for name, content in files.items():
            path = tmp_path / name.replace("__", "/").replace("_", ".")
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content if isinstance(content, bytes) else content.encode())

    return write_files
