"""N2's lists, which most of the reader's tests use."""

from custom_components.multidrop.lists import points
from custom_components.multidrop.lists.points.vocabulary import Vocabulary
from custom_components.multidrop.protocols.n2.objects import Objects

N2 = Vocabulary(range(1, 256), Objects)


def open_list(data, vocabulary=N2, **options):
    return points.open_list(data, vocabulary, **options)
