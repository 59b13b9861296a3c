"""From a file with a matrix of orders to an order book."""
