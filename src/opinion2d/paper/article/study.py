"""The section `article` of the config. No figure or simulation depends on it."""

from opinion2d.settings.config_fields import Section
from opinion2d.stats.claims import by_id


class Article(Section):
    """What a journal asks of a submission. The article leaves out each empty one."""

    author: str = ""
    code: str = ""
    archive: str = ""


SECTIONS = (Article,)
FIGURES = ()
CLAIMS = by_id()
