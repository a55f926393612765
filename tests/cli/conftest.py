import pytest


@pytest.fixture
def write(tmp_path):
    """Write files, given as name=text with "__" for "/" and "_" for ".", into the test's folder."""

    def write_files(**files):
        for name, content in files.items():
            path = tmp_path / name.replace("__", "/").replace("_", ".")
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content if isinstance(content, bytes) else content.encode())

    return write_files
