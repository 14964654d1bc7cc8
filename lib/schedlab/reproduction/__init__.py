"""Running the notebooks through papermill, and the report of what they found."""

from schedlab.reproduction._batch import batch
from schedlab.reproduction._notebooks import copy_notebooks
from schedlab.reproduction._recorder import Recorder
from schedlab.reproduction._reproduce import Outcome, reproduce

__all__ = ["Outcome", "Recorder", "batch", "copy_notebooks", "reproduce"]
