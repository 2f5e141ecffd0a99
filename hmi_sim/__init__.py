"""The operator panel and the training simulator."""
