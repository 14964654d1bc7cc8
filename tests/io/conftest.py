import pytest

import schedlab as sl


@pytest.fixture
def notes():
    return []


@pytest.fixture
def read(notes):
    """Reads text or bytes as a file with one instance, and keeps the notes."""

    def read(content, name="jobs.csv", **options):
        data = content.encode() if isinstance(content, str) else content
        (instance,) = sl.io.parse_instances(data, name, notify=notes.append, **options).values()
        return instance

    return read


@pytest.fixture
def refusal(read):
    """The message with which a file is refused."""

    def refusal(content, name="jobs.csv", **options):
        with pytest.raises(sl.InputError) as caught:
            read(content, name, **options)
        assert str(caught.value).startswith((name, "--"))
        return str(caught.value)

    return refusal
