"""What a caller gets back: results, decompositions and certificates, in the names of the caller's graph."""
