// Vertex splitting, the usual reduction of vertex-disjoint paths to a flow.
//
// Each vertex becomes two nodes, its entry and its exit, joined by an arc of capacity one. Each arc of the
// graph leads from the exit of its tail to the entry of its head. The network is never built: the code that
// uses it only numbers its nodes in this way.
#pragma once

inline int entry_of(int v) { return 2 * v; }
inline int exit_of(int v) { return 2 * v + 1; }
inline int vertex_of(int node) { return node / 2; }
