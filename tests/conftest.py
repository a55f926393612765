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
