"""How a study declares a figure."""

from typing import Literal, NamedTuple

from opinion2d.errors import InputError
from opinion2d.paper.needs import PAPERS_MODEL, Need
from opinion2d.settings.config import Config, Source

Part = Literal["replication", "extensions"]


class Figure(NamedTuple):
    """A figure of the article, and the simulations that it needs.

    `tables.NAME` in the study's folder is called with the config, and then with one `list[Data]`
    for each of the `inputs`, in their order.
    """

    name: str
    place: float  # in the order of the article
    category: str
    inputs: tuple[Source, ...]
    caption: str  # it describes; measured numbers come from the tables
    needs: tuple[Need, ...] = (PAPERS_MODEL,)  # of the model; with none, any model will do

    @property
    def part(self) -> Part:
        return "extensions" if self.category == "Extensions" else "replication"

    def obstacle(self, config: Config) -> str:
        """Return why this figure cannot be made for the config's model, or "" if it can."""
        for need in self.needs:
            if not need.is_met(config):
                return f"it needs {need.what}"
        try:
            for source in self.inputs:
                source(config)
        except InputError as error:  # a rule's probabilities may be out of range at another r
            return f"at one of its values of r, {error}"
        return ""
