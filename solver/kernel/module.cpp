// The Python bindings. pathwidth/_kernel.pyi gives their types.
#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/vector.h>

#include "graph.hpp"

namespace nb = nanobind;
using Unlocked = nb::call_guard<nb::gil_scoped_release>;

static std::vector<Vertices> adjacency(const Graph& graph) {
    std::vector<Vertices> lists;
    for (int v = 0; v < graph.order(); ++v)
        lists.emplace_back(graph.neighbours(v).begin(), graph.neighbours(v).end());
    return lists;
}

NB_MODULE(_kernel, m) {
    nb::class_<Graph>(m, "Graph")
        .def(nb::init<int, const Vertices&>(), Unlocked())
        .def_prop_ro("order", &Graph::order)
        .def_prop_ro("size", &Graph::size)
        .def("adjacency", adjacency, Unlocked())
        .def("edges", &Graph::edges, Unlocked())
        .def("quotient", &Graph::quotient, Unlocked())
        .def("induced", &Graph::induced, Unlocked())
        .def("components", &Graph::components, Unlocked())
        .def("ball", &Graph::ball, Unlocked())
        .def("tips", &Graph::tips, Unlocked())
        .def("width", &Graph::width, Unlocked())
        .def("intervals", &Graph::intervals, Unlocked());
}
