"""HTTP and the WebSocket: who may come in, and what they may ask."""
