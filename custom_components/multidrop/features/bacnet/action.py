"""``multidrop.share_bacnet``."""

from dataclasses import asdict, replace
from typing import Any

from homeassistant.core import ServiceCall, ServiceResponse, SupportsResponse
from homeassistant.helpers import config_validation as cv
import probatio

from ...actions.action import Action, Found
from ...actions.deeds import deed
from ...actions.fields import whole
from ...actions.point_ref import PointRef
from ...actions.rights import Right
from .feature import BacnetFeature
from .share import HIGHEST_FIRST, HIGHEST_NETWORK, Share

MOST_WRITERS = 32
RANGES = {
    "network": (1, HIGHEST_NETWORK),
    "first_instance": (0, HIGHEST_FIRST),
    "priority": (1, 9),
}


def described(share: Share) -> dict[str, Any]:
    """Return a share for a response, a form or the audit trail."""
    return asdict(share) | {"writers": list(share.writers)}


def _feature_of(ref: PointRef) -> BacnetFeature | None:
    feature = ref.bus.feature(BacnetFeature)
    return feature if feature.can_share else None


def _as_bus(found: Found[BacnetFeature], _: ServiceCall) -> Found[BacnetFeature]:
    return {
        feature: replace(PointRef.of_bus(ref.bus), named=ref.named)
        for feature, ref in found.items()
    }


async def _share(
    feature: BacnetFeature, _: PointRef, call: ServiceCall
) -> ServiceResponse:
    deed().note(old=described(feature.share))
    deed().note(new=(new := described(await feature.async_share(call.data))))
    return new


SHARE_BACNET = Action(
    name="share_bacnet",
    fields={
        probatio.Optional("enabled", default=True): cv.boolean,
        probatio.Optional("address"): cv.string,
        probatio.Optional("bbmd"): cv.string,
        probatio.Optional("writers"): probatio.All(
            cv.ensure_list_csv, [cv.string], probatio.Length(max=MOST_WRITERS)
        ),
        **{
            probatio.Optional(name): probatio.All(whole, probatio.Range(*limits))
            for name, limits in RANGES.items()
        },
    },
    subject=_feature_of,
    spread=_as_bus,
    run=_share,
    even_if_silent=lambda _: True,
    needs=Right.ADMIN,
    takes_disabled=True,
    one_device=True,
    response=SupportsResponse.OPTIONAL,
)
