// The Python module `pathwidth._kernel`, with one function for the bindings of each folder.
//
// pathwidth/_kernel.pyi gives the types and describes the module for Python readers. In the C++ code, start
// with graph/graph.hpp, which defines the terms, and graph/outcome.hpp, which explains how work is counted.
#include <nanobind/nanobind.h>
#include <nanobind/stl/array.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <bit>

#include "exact/automorphisms.hpp"
#include "exact/search.hpp"
#include "graph/flow.hpp"
#include "graph/numbering.hpp"
#include "graph/strong.hpp"
#include "graph/subgraphs.hpp"
#include "layouts/anneal.hpp"
#include "layouts/beam.hpp"
#include "layouts/elimination.hpp"
#include "layouts/passes.hpp"
#include "layouts/profile.hpp"
#include "minors/adaptive_minor.hpp"
#include "minors/chain.hpp"
#include "minors/chart.hpp"
#include "minors/contraction.hpp"
#include "minors/spanning.hpp"
#include "minors/thickening.hpp"
#include "routing/demands.hpp"
#include "routing/tree_packing.hpp"
#include "symmetry/reflections.hpp"
#include "symmetry/stabilisation.hpp"

namespace nb = nanobind;
using namespace nb::literals;

// nanobind converts a sequence to a vector in a `noexcept` function, where a failed allocation would abort
// the process. Reserving the room beforehand makes it a MemoryError.
template <typename T>
struct nb::detail::type_caster<std::vector<T>> : list_caster<std::vector<T>, T> {
    bool from_python(handle source, auto flags, cleanup_list* cleanup) {
        this->value.reserve(nb::len_hint(source));
        return list_caster<std::vector<T>, T>::from_python(source, flags, cleanup);
    }
};

// Other Python threads may run during the call.
using ReleasesGil = nb::call_guard<nb::gil_scoped_release>;
// The new object refers to an argument of its constructor, which must live as long. Index 1 is the object.
using KeepsFirstArgument = nb::keep_alive<1, 2>;
using KeepsSecondArgument = nb::keep_alive<1, 3>;
using KeepsFourthArgument = nb::keep_alive<1, 5>;

static std::vector<Vertices> adjacency(const Graph& graph) {
    std::vector<Vertices> lists;
    for (int v = 0; v < graph.order(); ++v) {
        lists.emplace_back(graph.neighbours(v).begin(), graph.neighbours(v).end());
    }
    return lists;
}

// The class and the arguments that rebuild the graph.
static nb::tuple reduce_for_pickle(const Graph& graph) {
    Vertices endpoints;
    for (auto [u, v] : graph.edges()) add_edge(endpoints, u, v);
    return nb::make_tuple(nb::type<Graph>(), nb::make_tuple(graph.order(), endpoints, graph.directed()));
}

static nb::tuple number_names(const nb::list& names) {
    std::vector<std::string_view> views;
    for (nb::handle name : names) views.push_back(nb::cast<std::string_view>(name));
    const Numbering numbering = number_by_first_appearance(views);
    nb::list distinct;
    for (int index : numbering.first_appearance) distinct.append(names[index]);
    return nb::make_tuple(distinct, numbering.numbers);
}

static nb::tuple family_as_tuple(const Search& search) {
    static_assert(std::endian::native == std::endian::little, "the format packs little-endian numbers");
    const Family family = search.family();
    nb::list images;
    for (const auto& [automorphism, sources] : family.images) {
        const nb::bytes packed_sources(sources.data(), sizeof(uint32_t) * sources.size());
        images.append(nb::make_tuple(automorphism, packed_sources));
    }
    return nb::make_tuple(nb::bytes(family.rows.data(), family.rows.size()), family.commitments, images);
}

static nb::tuple packing_as_tuple(const TreePacking& engine) {
    const Packing packing = engine.packing();
    nb::list trees;
    for (const auto& [root, multiplicity, tour] : packing.trees) {
        trees.append(
            nb::make_tuple(root, multiplicity, nb::bytes(tour.data(), sizeof(uint16_t) * tour.size())));
    }
    return nb::make_tuple(packing.width, trees);
}

static void bind_graph(nb::module_& module) {
    module.def("densest_core", densest_core, ReleasesGil());
    module.def("without_triangles", without_triangles, ReleasesGil());

    nb::class_<Graph>(module, "Graph")
        .def(nb::init<int, const Vertices&, bool>(), "order"_a, "ends"_a, "directed"_a = false, ReleasesGil())
        .def("__reduce__", reduce_for_pickle)
        .def_prop_ro("directed", &Graph::directed)
        .def_prop_ro("order", &Graph::order)
        .def_prop_ro("size", &Graph::size)
        .def("adjacency", adjacency, ReleasesGil())
        .def("edges", &Graph::edges, ReleasesGil())
        .def("reversed", &Graph::reversed)
        .def("underlying", &Graph::underlying, ReleasesGil())
        .def("two_cycles", &Graph::two_cycles, ReleasesGil())
        .def("strong_components", strong_components, ReleasesGil())
        .def("quotient", &Graph::quotient, ReleasesGil())
        .def("induced", &Graph::induced, ReleasesGil())
        .def("components", &Graph::components, ReleasesGil())
        .def("ball", &Graph::ball, ReleasesGil())
        .def("tips", &Graph::tips, ReleasesGil())
        .def("width", &Graph::width, ReleasesGil())
        .def("intervals", &Graph::intervals, ReleasesGil());

    module.def("number_names", number_names);

    nb::class_<Ends>(module, "Ends")
        .def(nb::init<Vertices, Vertices>())
        .def_ro("first", &Ends::first)
        .def_ro("last", &Ends::last)
        .def("mirrored", &Ends::mirrored);

    nb::enum_<Outcome>(module, "Outcome")
        .value("RUNNING", Outcome::RUNNING)
        .value("FOUND", Outcome::FOUND)
        .value("EXHAUSTED", Outcome::EXHAUSTED);

    nb::class_<Flow>(module, "Flow")
        .def(nb::init<const Graph&, const Ends&>(), KeepsFirstArgument(), ReleasesGil())
        .def("run", &Flow::run, ReleasesGil())
        .def_prop_ro("work", &Flow::work)
        .def("paths", &Flow::paths, ReleasesGil())
        .def("through_minimum_cuts", &Flow::through_minimum_cuts, ReleasesGil());
}

static void bind_exact(nb::module_& module) {
    module.def("automorphism_generators", automorphism_generators, ReleasesGil());

    nb::class_<Group>(module, "Group")
        .def(nb::init<int, const std::vector<Permutation>&>(), ReleasesGil())
        .def_prop_ro("order", &Group::order)
        .def_prop_ro("orbits", &Group::orbit_count);

    nb::class_<Search>(module, "Search")
        .def(nb::init<const Graph&, int, int, const Group*, const Ends&>(), "graph"_a, "k"_a, "reach"_a = 0,
             "group"_a = nb::none(), "ends"_a = Ends(), KeepsFirstArgument(), KeepsFourthArgument(),
             ReleasesGil())
        .def("run", &Search::run, ReleasesGil())
        .def_prop_ro("work", &Search::work)
        .def_prop_ro("sets", &Search::refuted_sets)
        .def_prop_ro("deepest", &Search::deepest)
        .def("set_reach", &Search::set_reach)
        .def("restart", &Search::restart, ReleasesGil())
        .def("ordering", &Search::ordering)
        .def("family", family_as_tuple);
}

static void bind_layouts(nb::module_& module) {
    module.def("greedy_layout", greedy_layout, ReleasesGil());
    module.def("trimmed_layout", trimmed_layout, "graph"_a, "ordering"_a, "ends"_a = Ends(), ReleasesGil());
    module.def("spectral_layout", spectral_layout, ReleasesGil());
    module.def("mirrored_layout", mirrored_layout, ReleasesGil());

    nb::class_<Window>(module, "Window")
        .def_ro("graph", &Window::graph)
        .def_ro("ends", &Window::ends)
        .def_ro("passing", &Window::passing);

    nb::class_<Profile>(module, "Profile")
        .def(nb::init<const Graph&, const Ends&, const Vertices&>(), KeepsFirstArgument(), ReleasesGil())
        .def_prop_ro("order", &Profile::order)
        .def_prop_ro("width", &Profile::width)
        .def("ordering", &Profile::ordering)
        .def("width_between", &Profile::width_between)
        .def("valley", &Profile::valley)
        .def("bulk", &Profile::bulk)
        .def("peak", &Profile::peak)
        .def("window", &Profile::window, ReleasesGil())
        .def("replace", &Profile::replace, ReleasesGil());

    nb::class_<Nets>(module, "Nets")
        .def(nb::init<const Graph&, const Ends&, const Vertices&>(), ReleasesGil())
        .def_prop_ro("items", &Nets::item_count)
        .def_prop_ro("pins", &Nets::pin_count)
        .def("coarser", &Nets::coarser, ReleasesGil())
        .def("refined", &Nets::refined, ReleasesGil());

    nb::class_<Anneal>(module, "Anneal")
        .def(nb::init<const Nets&, const Vertices&, uint64_t, int>(), "nets"_a, "ordering"_a, "seed"_a,
             "goal"_a = -1, KeepsFirstArgument(), ReleasesGil())
        .def("aim", &Anneal::aim, "k"_a, "steepness"_a, "temperature"_a, "slack"_a = 0)
        .def("run", &Anneal::run, ReleasesGil())
        .def_prop_ro("work", &Anneal::work)
        .def_prop_ro("width", &Anneal::width)
        .def("ordering", &Anneal::ordering);

    nb::class_<Beam>(module, "Beam")
        .def(nb::init<const Graph&, int, int, int, uint64_t, const Ends&>(), "graph"_a, "k"_a, "breadth"_a,
             "start"_a, "seed"_a, "ends"_a = Ends(), KeepsFirstArgument(), ReleasesGil())
        .def("follow", &Beam::follow)
        .def("run", &Beam::run, ReleasesGil())
        .def_prop_ro("work", &Beam::work)
        .def("ordering", &Beam::ordering);

    nb::class_<Elimination>(module, "Elimination")
        .def(nb::init<const Graph&, int, uint64_t>(), KeepsFirstArgument(), ReleasesGil())
        .def("run", &Elimination::run, ReleasesGil())
        .def_prop_ro("work", &Elimination::work)
        .def("eliminated", &Elimination::eliminated)
        .def("core", &Elimination::core, ReleasesGil());
    module.def("elimination_tree", elimination_tree, ReleasesGil());
    module.def("layout_along_tree", layout_along_tree, ReleasesGil());
}

static void bind_minors(nb::module_& module) {
    nb::class_<Chain>(module, "Chain")
        .def(nb::init<const Graph&, uint64_t>(), ReleasesGil())
        .def_prop_ro("depth", &Chain::depth)
        .def_prop_ro("work", &Chain::work)
        .def("minor", &Chain::minor, nb::rv_policy::copy)
        .def("branch_sets", &Chain::branch_sets)
        .def("contract", &Chain::contract, ReleasesGil())
        .def("undo", &Chain::undo, "depth"_a, "bar"_a)
        .def("lift", &Chain::lift);

    nb::class_<Contraction>(module, "Contraction")
        .def(nb::init<const Graph&, uint64_t>(), ReleasesGil())
        .def("branch_sets", &Contraction::branch_sets)
        .def_prop_ro("densest", &Contraction::densest)
        .def_prop_ro("work", &Contraction::work);

    nb::class_<AdaptiveMinor>(module, "AdaptiveMinor")
        .def(nb::init<const Graph&, const Contraction&, int>(), KeepsFirstArgument(), KeepsSecondArgument(),
             ReleasesGil())
        .def("minor", &AdaptiveMinor::minor, ReleasesGil())
        .def("branch_sets", &AdaptiveMinor::branch_sets)
        .def("splittable", &AdaptiveMinor::splittable, ReleasesGil())
        .def("split", &AdaptiveMinor::split, ReleasesGil());

    module.def("spanning_tree", spanning_tree, ReleasesGil());

    nb::class_<Thickening>(module, "Thickening")
        .def(nb::init<const Graph&, const std::vector<Vertices>&, double, uint64_t>(), KeepsFirstArgument(),
             ReleasesGil())
        .def("run", &Thickening::run, ReleasesGil())
        .def_rw("temperature", &Thickening::temperature)
        .def_prop_ro("work", &Thickening::work)
        .def("branch_sets", &Thickening::branch_sets);

    nb::class_<Chart>(module, "Chart")
        .def(nb::init<const Graph&, int, double, int, uint64_t>(), KeepsFirstArgument(), ReleasesGil())
        .def_prop_ro("start", &Chart::start)
        .def_prop_ro("work", &Chart::work)
        .def("grid", &Chart::grid, ReleasesGil());
}

static void bind_routing(nb::module_& module) {
    nb::class_<Demands>(module, "Demands")
        .def(nb::init<const Graph&, const Reals&, double, uint64_t>(), KeepsFirstArgument())
        .def("run", &Demands::run, ReleasesGil())
        .def_prop_ro("work", &Demands::work)
        .def_prop_ro("width", &Demands::width)
        .def("weights", &Demands::weights)
        .def("congestion", &Demands::congestion);

    nb::class_<TreePacking>(module, "TreePacking")
        .def(nb::init<const Graph&, const Vertices&, int64_t, uint64_t>(), KeepsFirstArgument())
        .def("run", &TreePacking::run, ReleasesGil())
        .def_rw("steepness", &TreePacking::steepness)
        .def_prop_ro("work", &TreePacking::work)
        .def_prop_ro("trees_grown", &TreePacking::trees_grown)
        .def("width", &TreePacking::width, ReleasesGil())
        .def("packing", packing_as_tuple);
}

static void bind_symmetry(nb::module_& module) {
    nb::class_<ReflectionSearch>(module, "ReflectionSearch")
        .def(nb::init<const Graph&>(), KeepsFirstArgument(), ReleasesGil())
        .def("run", &ReflectionSearch::run, ReleasesGil())
        .def_prop_ro("work", &ReflectionSearch::work)
        .def_prop_ro("orbits", &ReflectionSearch::orbits)
        .def("reflections", &ReflectionSearch::reflections, ReleasesGil());
    module.def("oriented_reflections", oriented_reflections, ReleasesGil());
    module.def("stabilised_digraph", stabilised_digraph, ReleasesGil());
}

NB_MODULE(_kernel, module) {
    nb::set_leak_warnings(false);  // an object that lives until the interpreter exits is not a leak
    bind_graph(module);
    bind_exact(module);
    bind_layouts(module);
    bind_minors(module);
    bind_routing(module);
    bind_symmetry(module);
}
