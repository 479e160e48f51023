"""The protocols that come with Multidrop."""

from . import bsc, n2, pccon, pelco, pits, tass, vt

BUILT_IN = (
    *bsc.PLUGINS,
    *n2.PLUGINS,
    *pccon.PLUGINS,
    *pelco.PLUGINS,
    *pits.PLUGINS,
    *tass.PLUGINS,
    *vt.PLUGINS,
)
