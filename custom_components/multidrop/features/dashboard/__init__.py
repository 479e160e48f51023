"""The dashboard cards, and the websocket commands that they need."""
