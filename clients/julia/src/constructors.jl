# Making matroids. A ground set is a count n, for 1:n, or a collection of labels.

const _LARGEST_TABLE = 26
const _LARGEST_ALL_SUBSETS = 19

"Every subset; bit i of the index stands for the i-th label."
function _subsets(labels)
    length(labels) <= _LARGEST_TABLE || throw(MatroiddError(
        "a function is called on every subset, which is done for at most $_LARGEST_TABLE elements", 1004))
    subset(bits) = eltype(labels)[label for (place, label) in enumerate(labels) if isodd(bits >> (place - 1))]
    return (subset(bits) for bits in 0:2^length(labels)-1)
end

function _tabulate(f, labels)
    applicable(f, eltype(labels)[]) || throw(_invalid("expected a function that takes a vector of labels, not $(repr(f))"))
    return Any[_exact(f(subset)) for subset in _subsets(labels)]
end

_ordered(groundset::Integer) = 1:Int(groundset)
_ordered(groundset::AbstractSet) = sort!(collect(groundset); by=label -> label isa Real ? (label, "") : (Inf, string(label)))
_ordered(groundset) = _native(groundset) isa Integer ? _ordered(_native(groundset)) : _items(groundset, "a count or a collection of labels")

"The members of one of a family of sets. Here an element is more likely a missing pair of brackets than a set of one."
_family_member(set) = _items(set, "a set in the list of sets")

"Builds a definition. `sets` and `multiplicity` are in the caller's labels."
function _define(type; groundset=nothing, sets=nothing, multiplicity=nothing, timeout=nothing, fields...)
    definition = Dict{Symbol,Any}(fields..., :type => type, :groundset => groundset)
    originals, labels = _Object(), Int[]
    if !(_native(groundset) isa Union{Nothing,Integer})
        groundset = labels = _ordered(groundset)
        originals = _with_stand_ins(originals, labels)
        definition[:groundset] = Any[_to_label(originals, label) for label in labels]
    end
    sets === nothing || (definition[:sets] = Any[_to_set(originals, _family_member(set)) for set in _items(sets, "a list of sets")])
    if multiplicity isa AbstractDict
        definition[:multiplicity] = (default=1, values=[(_to_set(originals, _members(labels, set)), m) for (set, m) in multiplicity])
    elseif multiplicity !== nothing
        labels = groundset === nothing ? _construct(definition, originals, timeout).groundset : _ordered(groundset)
        definition[:multiplicity] = (table=_tabulate(multiplicity, labels),)
    end
    return _construct(definition, originals, timeout)
end

"""
    toric(A; relations, groundset)

The arithmetic matroid of the columns of `A`, in Z^d modulo the columns of `relations`.
"""
function toric(A; relations=nothing, groundset=nothing, timeout=nothing)
    matrix = _plain_matrix(A)
    relations = relations === nothing ? nothing : _plain_matrix(relations)
    return _define("toric"; matrix, relations, groundset=something(groundset, size(matrix, 2)), timeout)
end

"The toric matroid of the positive roots of, say, `\"E6\"`, in the `:root` or the `:weight` lattice."
root_system(system; lattice=:root, timeout=nothing) = _define("roots"; system, lattice, timeout)

const _MULTIPLICITY = "`multiplicity` is a function on vectors of labels, or a dictionary of the sets whose multiplicity is not 1."

for (family, type) in (:bases => "bases", :nonbases => "nonbases", :circuits => "circuits",
                       :hyperplanes => "hyperplanes", :flats => "flats", :independent_sets => "independentSets")
    name = Symbol(:matroid_from_, family)
    @eval begin
        $name(sets, groundset; rank=nothing, multiplicity=nothing, check::Bool=true, timeout=nothing) =
            _define($type; sets, groundset, rank, multiplicity, timeout)
        @doc $("    $name(sets, groundset; multiplicity)\n\nThe sets are checked against their axioms, whatever `check` says. $_MULTIPLICITY") $name
    end
end

"The matroid of a function on vectors of labels, which is called once on every subset. $_MULTIPLICITY"
function matroid_from_rank_function(rank, groundset; multiplicity=nothing, timeout=nothing)
    _native(groundset) isa Integer || (groundset = _ordered(groundset))
    return _define("ranks"; ranks=_tabulate(rank, _ordered(groundset)), groundset, multiplicity, timeout)
end

"""
    matroid_from_matrix_columns(A; field = 0, modulus, groundset, multiplicity)

The matroid of the columns, over Q or GF(`field`); a matrix of OSCAR's brings its own field. An entry may
be a vector of coefficients in a root of `modulus`; both have the constant term first. An integer
always lies in the prime field, so over GF(4) the entry 2 is 0, and `[0, 1]` is a generator.
"""
function matroid_from_matrix_columns(A; field=nothing, modulus=nothing, groundset=nothing, multiplicity=nothing, check::Bool=true, timeout=nothing)
    own = _linear(A)
    return _define("linear"; matrix=own.matrix, field=_field_size(something(field, own.field)), modulus=modulus === nothing ? own.modulus : modulus,
                   groundset=something(groundset, size(own.matrix, 2)), multiplicity, timeout)
end

"Like `matroid_from_matrix_columns`, for the rows."
function matroid_from_matrix_rows(A; options...)
    own = _linear(A)
    return matroid_from_matrix_columns(permutedims(own.matrix); field=own.field, modulus=own.modulus, options...)
end

"The matroid whose `revlex_basis_encoding` is `code`."
matroid_from_revlex_basis_encoding(code, rank, groundset; multiplicity=nothing, timeout=nothing) =
    _define("revlex"; code, rank, groundset, multiplicity, timeout)

"The matroid whose `matroid_hex` is `code`."
function matroid_from_matroid_hex(code::AbstractString; timeout=nothing)
    occursin(r"^r\d+n\d+_[0-9a-f]+$", code) || throw(_invalid("a hex code looks like `r3n7_3f7eefd6f`"))
    return parse_matroid(code; timeout)
end

"The matroid of a definition of the protocol, given as a dictionary or a named tuple."
matroid_from_definition(definition::Union{AbstractDict,NamedTuple}; timeout=nothing) = _construct(definition, _Object(), timeout)

"The edges of a graph, each as its two ends. The extension adds OSCAR's graphs here and to `_vertices`, and its edges to `_ends`."
_edges(graph) = Vector{Any}[_ends(edge) for edge in _items(graph, "a graph, or a list of edges")]
_vertices(graph) = ()

function _edges(graph::AbstractDict)
    any(value -> value isa Union{AbstractVector,AbstractSet}, values(graph)) &&
        throw(_invalid("give a list of edges, each a pair of vertices, and not lists of neighbours"))
    return _edges(collect(graph))
end

function _ends(edge)
    ends = _items(edge, "an edge, as a pair of vertices")
    return length(ends) == 2 ? ends : throw(_invalid("expected an edge, as a pair of vertices, not $(repr(edge))"))
end

"""
The matroid whose circuits are the cycles of a graph, given by its edges as pairs of vertices.
`vertices`, a collection or a count of all of them, adds those that lie on no edge, which only
`chromatic_polynomial` sees. The elements are numbered from 1 in the order of the edges;
`groundset=edges(graph)` labels them as OSCAR does.
"""
function cycle_matroid(graph; vertices=_vertices(graph), groundset=nothing, multiplicity=nothing, timeout=nothing)
    ends = _edges(graph)
    touched = unique(collect(Any, Iterators.flatten(ends)))
    counted = _native(vertices) isa Integer
    everything = counted ? touched : union(touched, _ordered(vertices))
    stand_ins = _with_stand_ins(_Object(), everything)
    edges = [Any[_to_label(stand_ins, vertex) for vertex in edge] for edge in ends]
    counted || (vertices = length(everything) == length(touched) ? nothing : _to_set(stand_ins, everything))
    return _define("graph"; edges, vertices, groundset, multiplicity, timeout)
end

"The dual of the `cycle_matroid`."
bond_matroid(graph; groundset=nothing, timeout=nothing) = dual_matroid(cycle_matroid(graph; groundset, timeout); timeout)
"The same as `bond_matroid`."
cocycle_matroid(graph; groundset=nothing, timeout=nothing) = bond_matroid(graph; groundset, timeout)

"The matroid in which every set of `rank` elements is a basis. $_MULTIPLICITY"
uniform_matroid(rank, groundset; multiplicity=nothing, timeout=nothing) = _define("uniform"; rank, groundset, multiplicity, timeout)

"PG(dimension, q), of rank `dimension + 1`."
projective_geometry(dimension, q; check::Bool=true, timeout=nothing) = _define("projective"; dimension, field=_field_size(q), timeout)
"AG(dimension, q), of rank `dimension + 1`."
affine_geometry(dimension, q; check::Bool=true, timeout=nothing) = _define("affine"; dimension, field=_field_size(q), timeout)
"PG(2, q)."
projective_plane(q; timeout=nothing) = projective_geometry(2, q; timeout)

"The matroid over Q of the non-zero vectors of 0s and 1s in dimension `rank`; element i has the binary digits of i."
function all_subsets_matroid(rank; timeout=nothing)
    rank = _count(rank, "the rank")
    0 <= rank <= _LARGEST_ALL_SUBSETS || throw(_invalid("the rank must be from 0 to $_LARGEST_ALL_SUBSETS"))
    return matroid_from_matrix_columns([(element >> (row - 1)) & 1 for row in 1:Int(rank), element in 1:2^Int(rank)-1]; timeout)
end

"A matroid of the `catalog()`. The name matches in any letter case, and as Sage spells it."
named_matroid(name; groundset=nothing, multiplicity=nothing, timeout=nothing) =
    _define("named"; name=_to_word(name), groundset, multiplicity, timeout)

for (prefix, name) in (:fano => "fano", :non_fano => "nonFano", :pappus => "pappus", :non_pappus => "nonPappus",
                       :vamos => "vamos", :moebius_kantor => "moebiusKantor", :perles => "perles", :R10 => "r10")
    @eval @doc $("`named_matroid(\"$name\")`.") $(Symbol(prefix, :_matroid))(; options...) = named_matroid($name; options...)
end

"The `name`, `size`, `rank` and `description` of each matroid that `named_matroid` knows."
catalog(; timeout=nothing) = map(_request("catalog/list"; timeout)["matroids"]) do entry
    (name=entry["name"], size=entry["size"], rank=entry["rank"], description=entry["description"])
end

_generated((size, rank), definition::_Object) = Matroid(definition, rank, collect(1:size), _Object(), 0, nothing)

_conditions(::Nothing) = nothing
_conditions(wanted::Pair) = _conditions([wanted])
_conditions(wanted::NamedTuple) = _conditions(pairs(wanted))
_conditions(wanted) = _Object(_to_word(name) => verdict for (name, verdict) in wanted)

"One matroid of each isomorphism class, lazily. `where` keeps those with given verdicts of `test`, as in `(orientable=false,)`."
function generate_matroids(size, rank; simple=false, where=nothing, timeout=nothing)
    size, rank = Int(_exact(size)), Int(_exact(rank))
    return _listing(Base.Fix1(_generated, (size, rank)), Matroid, "catalog/generate"; size, rank, simple, where=_conditions(where), timeout)
end

"The number of isomorphism classes."
count_matroids(size, rank; simple=false, where=nothing, timeout=nothing) =
    _integer(_request("catalog/count"; size, rank, simple, where=_conditions(where), timeout)["count"])

"The reader's options as the protocol spells them. Other values than that of `as` may be the user's own text."
_read_options(options) = _Object(_to_word(name) => name == :as ? _to_word(value) : value for (name, value) in options)

function _read(source; timeout=nothing, options...)
    result = _request("matroid/read"; source..., options=_read_options(options), timeout)
    for note in result["notes"]
        @warn note
    end
    return matroid_from_definition(result["definition"]; timeout)
end

"""
The matroid in a text: a matrix, sets, a graph, a call of a constructor, a code or a definition. `as` says what
the rows are, as in `as=:bases`. Where the text is ambiguous, the error names the option of `matroid/read` that
settles it. What had to be assumed is logged as a warning.
"""
parse_matroid(text::AbstractString; options...) = _read((text=text,); options...)

"The matroid in a file of any of the forms that `parse_matroid` takes, also a workbook, a notebook or gzip."
read_matroid(path::AbstractString; options...) = _read((bytes=_base64(read(path)), filename=path); options...)
