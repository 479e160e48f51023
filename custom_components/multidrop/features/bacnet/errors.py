"""What can be wrong with sharing a trunk."""

from ...core import InputError, MultidropError


class BacnetAddressError(InputError):
    """What was typed is no address."""

    text = (
        '"{text}" is no IPv4 address. Write it like 192.168.1.5, and add a port only '
        "for Multidrop or a BBMD, like 192.168.1.5:47808."
    )


class NoBacnetAddressError(InputError):
    """No network is chosen for the user."""

    text = "Give the address on which Multidrop answers, like 192.168.1.5:47808."


class BacnetClashError(InputError):
    """Two of our own buses would get in each other's way."""

    text = "The bus {bus} is shared with {what}. Choose other settings for this one."


class BacnetPortInUseError(InputError):
    """Another program has the port."""

    text = (
        "Another program on this machine, such as a BACnet integration or add-on, "
        "uses UDP port {address}. Stop it, or choose another port."
    )


class BacnetNotOurAddressError(InputError):
    """No interface has the address."""

    text = (
        "Home Assistant has no network interface with the address {host}. It has "
        "{hosts}. In a container, it has the machine's own only with host networking."
    )


class BacnetPortError(InputError):
    """The system refuses the port."""

    text = "UDP port {address} cannot be opened: {reason}."


class BacnetDeviceTakenError(InputError):
    """A head end would mix two devices up."""

    text = (
        "The BACnet device number {number} is taken by a device at {host}. Choose "
        "another first device number."
    )


class BacnetNetworkTakenError(InputError):
    """Requests would go to either router."""

    text = (
        "The BACnet network number {number} is taken by a router at {host}. Choose "
        "another."
    )


class BacnetNoBroadcastsError(MultidropError):
    """A head end would find nothing."""

    text = (
        "No BACnet broadcast reaches {address}, and no device answers ours. If Home "
        "Assistant runs in a container, give it host networking. If the head end is "
        "on another subnet, name a BBMD."
    )


class BacnetBbmdError(MultidropError):
    """Broadcasts go through it."""

    text = (
        "The BBMD at {bbmd} does not answer, or refuses Multidrop as a foreign "
        "device. Check its address, and that it takes foreign devices."
    )


class BacnetNotWritableError(InputError):
    """A head end may not write this. It learns no more than that."""

    text = "This point of {device} is not writable over BACnet."
