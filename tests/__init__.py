import logging

# Without the optional libturbojpeg, importing Home Assistant's camera logs a traceback.
logging.getLogger("homeassistant.components.camera.img_util").disabled = True
