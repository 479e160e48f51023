"""The field that a matrix's actions share."""

import probatio

from ...actions.fields import whole

NODE = {probatio.Optional("node", default=0): whole}
