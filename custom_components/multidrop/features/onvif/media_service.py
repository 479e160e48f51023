"""The media service: the one profile, and the addresses of its pictures."""

from . import pictures, spaces
from .call import TOKEN, Call, Service
from .soap import Content

# A profile must state its video, and clients pass over any that is not H.264. The
# video is the linked source's, and is not looked at, so these figures are nominal.
WIDTH, HEIGHT, FRAME_RATE, KILOBITS = 1920, 1080, 25, 4096
_RESOLUTION = {"Width": WIDTH, "Height": HEIGHT}
_SOURCE = {"@token": TOKEN, "Framerate": FRAME_RATE, "Resolution": _RESOLUTION}
_SOURCE_CONFIGURATION = {
    "@token": TOKEN,
    "Name": "Source",
    "UseCount": 1,
    "SourceToken": TOKEN,
    "Bounds": {"@x": 0, "@y": 0, "@width": WIDTH, "@height": HEIGHT},
}
_ENCODER = {
    "@token": TOKEN,
    "Name": "Encoder",
    "UseCount": 1,
    "Encoding": "H264",
    "Resolution": _RESOLUTION,
    "Quality": 1,
    "RateControl": {
        "FrameRateLimit": FRAME_RATE,
        "EncodingInterval": 1,
        "BitrateLimit": KILOBITS,
    },
    "H264": {"GovLength": FRAME_RATE, "H264Profile": "Main"},
    "Multicast": {
        "Address": {"Type": "IPv4", "IPv4Address": "0.0.0.0"},
        "Port": 0,
        "TTL": 0,
        "AutoStart": False,
    },
    "SessionTimeout": "PT60S",
}
_CAPABILITIES = {
    "@SnapshotUri": True,
    "trt:ProfileCapabilities": {"@MaximumNumberOfProfiles": 1},
    "trt:StreamingCapabilities": {"@RTPMulticast": False, "@RTP_RTSP_TCP": True},
}


def _only(value: int) -> Content:
    return {"Min": value, "Max": value}


_SOURCE_OPTIONS = {
    "BoundsRange": {
        "XRange": _only(0),
        "YRange": _only(0),
        "WidthRange": _only(WIDTH),
        "HeightRange": _only(HEIGHT),
    },
    "VideoSourceTokensAvailable": TOKEN,
}
_ENCODER_OPTIONS = {
    "QualityRange": _only(1),
    "H264": {
        "ResolutionsAvailable": _RESOLUTION,
        "GovLengthRange": _only(FRAME_RATE),
        "FrameRateRange": _only(FRAME_RATE),
        "EncodingIntervalRange": _only(1),
        "H264ProfilesSupported": "Main",
    },
}


def _profile(call: Call) -> Content:
    return {
        "@token": TOKEN,
        "@fixed": True,
        "Name": call.head.name,
        "VideoSourceConfiguration": _SOURCE_CONFIGURATION,
        "VideoEncoderConfiguration": _ENCODER,
        "PTZConfiguration": spaces.configuration(call.head),
    }


def _media_uri(address: object) -> Content:
    lasting = {"InvalidAfterConnect": False, "InvalidAfterReboot": False}
    return {"MediaUri": {"Uri": address, **lasting, "Timeout": "PT0S"}}


SERVICE: Service = {
    "GetServiceCapabilities": lambda _: {"Capabilities": _CAPABILITIES},
    "GetProfiles": lambda call: {"Profiles": _profile(call)},
    "GetProfile": lambda call: {"Profile": _profile(call)},
    "GetVideoSources": lambda _: {"VideoSources": _SOURCE},
    "GetVideoSourceConfigurations": lambda _: {"Configurations": _SOURCE_CONFIGURATION},
    "GetVideoSourceConfiguration": lambda _: {"Configuration": _SOURCE_CONFIGURATION},
    "GetVideoSourceConfigurationOptions": lambda _: {"Options": _SOURCE_OPTIONS},
    "GetVideoEncoderConfigurationOptions": lambda _: {"Options": _ENCODER_OPTIONS},
    "GetVideoEncoderConfigurations": lambda _: {"Configurations": _ENCODER},
    "GetVideoEncoderConfiguration": lambda _: {"Configuration": _ENCODER},
    "GetAudioSources": lambda _: {},
    "GetStreamUri": lambda call: _media_uri(pictures.stream_address(call)),
    "GetSnapshotUri": lambda call: _media_uri(call.origin.with_path(pictures.STILL)),
}
